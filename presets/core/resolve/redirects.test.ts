import { compileSync, transformScript } from '../..';
import { createProject } from '../../../test/project.cjs';

const files = {
  'src/a.scss': "@use 'theme/basic'; :export { v: basic.$v }",
  'src/theme/_basic.scss': '$v: basic;',
  'src/theme/_de.scss': '$v: de;',
  'src/theme/_fr.scss': '$v: fr;',
  'node_modules/kit/_jp.scss': '$v: jp;',
};
const valueWith = (...redirects) =>
  compileSync('src/a.scss', { root: createProject(files), redirects }).exports.v;

test.each([
  'basic',
  '_basic.scss',
  'theme/basic',
  '~theme/basic',
  'src/theme/basic.scss',
  './src/theme/basic',
  /theme\/_basic/,
])('from %s matches', (from) => {
  expect(valueWith({ from, to: 'de' })).toBe('de');
});

test.each(['asic', 'heme/basic', 'basic.less', /scoped-styles-unit/])('from %s does not match', (from) => {
  expect(valueWith({ from, to: 'de' })).toBe('basic');
});

test('a target is found beside the file, from the root or in a package, and may be redirected in turn', () => {
  expect(valueWith({ from: 'basic', to: './src/theme/fr' })).toBe('fr');
  expect(valueWith({ from: 'basic', to: 'kit/jp' })).toBe('jp');
  expect(valueWith({ from: 'de', to: 'fr' }, { from: 'basic', to: 'de' })).toBe('fr');
});

test('issuer limits the importers', () => {
  expect(valueWith({ from: 'basic', to: 'de', issuer: 'src/*.scss' })).toBe('de');
  expect(valueWith({ from: 'basic', to: 'de', issuer: /other/ })).toBe('basic');
});

test('a loop and a missing target are errors', () => {
  expect(() => valueWith({ from: 'basic', to: 'de' }, { from: 'de', to: 'basic' })).toThrow(
    'src/a.scss: the redirects form a loop: basic -> de -> basic',
  );
  expect(() => valueWith({ from: 'basic', to: 'gone' })).toThrow(
    'src/a.scss: the redirect from "basic" to "gone" has no target',
  );
});

test("a script's imports are redirected, and a module stays one", () => {
  const root = createProject({ 'a.module.css': '', 'b.css': '', 'node_modules/eu/index.js': '' });
  const redirects = [
    { from: 'a.module.css', to: 'b.css' },
    { from: 'reporter', to: 'eu' },
    { from: 'kit/kit.css', to: false },
  ];
  const { code } = transformScript(
    "import s from './a.module.css'; import r from 'reporter'; import 'kit/kit.css';",
    'a.js',
    { root, redirects },
  );
  expect(code).toBe('import s from "./b.css?modules"; import r from "eu"; ;');
});
