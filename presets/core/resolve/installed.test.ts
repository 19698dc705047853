import fs from 'node:fs';
import path from 'node:path';
import { compileSync } from '../..';
import { createProject, write } from '../../../test/project.cjs';

const manifest = (target) => JSON.stringify({ name: '@acme/kit', exports: { './theme': target } });
const kit = (folder, value) => ({
  [`${folder}/package.json`]: manifest('./light.scss'),
  [`${folder}/light.scss`]: `$v: ${value};`,
  [`${folder}/dark.scss`]: '$v: dark;',
});
const link = (root, version) => {
  const at = path.join(root, 'node_modules/@acme/kit');
  fs.mkdirSync(path.dirname(at), { recursive: true });
  if (fs.existsSync(at)) fs.unlinkSync(at);
  fs.symlinkSync(path.join(root, 'node_modules/.store', version), at, 'junction');
};

test.each([
  ['a link to another version', (root) => link(root, 'two'), 'two'],
  ['a nearer copy', (root) => write(root, kit('src/node_modules/@acme/kit', 'near')), 'near'],
  [
    'new exports',
    (root) => write(root, { 'node_modules/.store/one/package.json': manifest('./dark.scss') }),
    'dark',
  ],
])('a package that was found before is found anew after %s', (_title, change, expected) => {
  const sheet = "@use '@acme/kit/theme'; :export { v: theme.$v }";
  const root = createProject({
    'src/a.scss': sheet,
    'src/b.scss': sheet,
    ...kit('node_modules/.store/one', 'one'),
    ...kit('node_modules/.store/two', 'two'),
  });
  link(root, 'one');
  expect(compileSync('src/a.scss', { root }).exports.v).toBe('one');
  change(root);
  expect(compileSync('src/b.scss', { root }).exports.v).toBe(expected);
});
