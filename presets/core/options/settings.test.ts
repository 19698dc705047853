import { compileSync } from '../..';
import { createProject, write } from '../../../test/project.cjs';

const nameIn = (root, options) => compileSync('a.css', { root, ...options }).exports.a;
const SHEET = { 'a.css': '.a {}' };

test.each([
  ['js', "module.exports = { names: 'x-[local]' };"],
  ['js', "export default { names: 'x-[local]' };"],
  ['cjs', "module.exports = { names: ({ local }) => 'x-' + local };"],
  ['mjs', "import { prefix } from './prefix.mjs'; export default { names: `${prefix}-[local]` };"],
  ['ts', "const names: string = 'x-[local]'; export default { names };"],
  ['json', '\ufeff{ "names": "x-[local]" }\r\n'],
  ['js', Buffer.from("\ufeffmodule.exports = {\r names: 'x-[local]' };", 'utf16le')],
])('reads a .%s config file', (extension, content) => {
  const root = createProject({
    ...SHEET,
    [`scoped-styles.config.${extension}`]: content,
    'prefix.mjs': "export const prefix = 'x';",
  });
  expect(nameIn(root)).toBe('x-a');
});

test('inline options win key by key, and an edit to the file counts', () => {
  const root = createProject({
    'a.css': '.A {}',
    'scoped-styles.config.json': '{ "names": "x-[local]", "replace": [{ "search": "A", "replace": "a" }] }',
  });
  expect(nameIn(root, { names: 'y-[local]' })).toBe('y-a');
  expect(nameIn(root, { names: undefined })).toBe('x-a');
  write(root, { 'scoped-styles.config.json': '' });
  expect(compileSync('a.css', { root }).exports.A).toMatch(/^a_A_[\da-f]{6}$/);
});

test.each([
  [{ shortName: true }, 'the option "shortName" is unknown. Did you mean "shortNames"?'],
  [{ classNames: { prob: 'cx' } }, 'the option "classNames.prob" is unknown. Did you mean "prop"?'],
  [{ scope: 'yes' }, 'the option "scope" must be true, false or an object, not "yes".'],
  [{ redirects: [{ from: 'a' }] }, 'the option "redirects.0.to" is missing.'],
  [{ names: '[nme]-[local]' }, 'has the unknown placeholder [nme]'],
  [{ names: '[name]' }, 'Add [local] or [hash]'],
  [{ shortNames: { characters: ['a', 'b c'] } }, '"shortNames.characters.1" must be a part of a class name'],
  [{ scope: true, classNames: false }, 'Remove one.'],
])('refuses %j', (options, message) => {
  expect(() => nameIn(createProject(SHEET), options)).toThrow(message);
});

test.each([
  [
    { 'scoped-styles.config.js': 'module.exports = {\n  token: {},\n};' },
    'scoped-styles.config.js:2:3: the option "token" is unknown',
  ],
  [
    { 'scoped-styles.config.js': '\nthrow new Error("no");' },
    'scoped-styles.config.js:2: this file failed to load: no',
  ],
  [{ 'scoped-styles.config.json': '{\n"a" }' }, 'scoped-styles.config.json:2:5: this file failed to load'],
  [{ 'scoped-styles.config.js': '', 'scoped-styles.config.json': '' }, 'Keep one.'],
])('locates a mistake in the config file', (files, message) => {
  expect(() => nameIn(createProject({ ...SHEET, ...files }))).toThrow(message);
});
