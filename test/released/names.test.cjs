// Users' snapshots, selectors and cached pages hold these names. The hashes are worked out here, by the manual's formulas.
const { createHash } = require('node:crypto');
const { compileSync, transformScript } = require('../../presets');
const { createProject } = require('../project.cjs');

const hash = (algorithm, text, encoding = 'hex') => createHash(algorithm).update(text).digest(encoding);
const SHEET = 'src/card/a.module.css';
const HEX = hash('sha512', `\0${SHEET}\0title`);
const BASE64 = hash('sha512', `\0${SHEET}\0title`, 'base64').replace(/\W/g, '');

const namesOf = (options, files = { [SHEET]: '.title {}' }, sheet = SHEET) =>
  compileSync(sheet, { root: createProject(files), ...options }).exports;

test.each([
  [undefined, `a-module_title_${HEX.slice(0, 6)}`],
  ['[local]', 'title'],
  ['[name][ext]_[local]', 'a-module-css_title'],
  ['[folder]_[local]', 'card_title'],
  ['[path][local]', 'src-card-title'],
  ['[file]_[local]', 'src-card-a-module-css_title'],
  ['x[hash]', `x${HEX.slice(0, 20)}`],
  ['x[hash:9]', `x${HEX.slice(0, 9)}`],
  ['x[hash:hex:4]', `x${HEX.slice(0, 4)}`],
  ['x[hash:base64:5]', `x${BASE64.slice(0, 5)}`],
  ['x[md4:contenthash:base64url:8]', `x${BASE64.slice(0, 8)}`],
  ['x[xxhash64:fullhash:7]', `x${HEX.slice(0, 7)}`],
  ['1 [local]', '_1-title'],
  [({ file, local }) => `${file}.${local}`, 'src-card-a-module-css-title'],
  [() => undefined, `a-module_title_${HEX.slice(0, 6)}`],
])('names: %s', (names, title) => {
  expect(namesOf({ names })).toEqual({ title });
});

test('the salt comes first in the hash', () => {
  expect(namesOf({ names: 'x[hash:8]', modules: { hashSalt: 's' } })).toEqual({
    title: `x${hash('sha512', `s\0${SHEET}\0title`).slice(0, 8)}`,
  });
});

function scoped(folder, options, more) {
  const source = `import './s.css'; export default <p className="foo app-shell" />;`;
  const files = { [`${folder}/S.jsx`]: source, [`${folder}/s.css`]: '.foo, .app-shell {}', ...more };
  const { code } = transformScript(source, `${folder}/S.jsx`, {
    root: createProject(files),
    scope: true,
    ...options,
  });
  return /className=\{"(.*?)"/.exec(code)[1];
}

test("a scope's names", () => {
  expect(scoped('src/button')).toBe(`button-${hash('md5', 'src/button').slice(0, 10)}-foo app-shell`);
  expect(scoped('src/404')).toBe(`_404-${hash('md5', 'src/404').slice(0, 10)}-foo app-shell`);
  expect(scoped('.')).toBe(`root-${hash('md5', '').slice(0, 10)}-foo app-shell`);
});

describe('short names', () => {
  const short = (options) => ({ shortNames: { applyInDev: true, ...options } });
  const classes = (count) => Array.from({ length: count }, (_item, index) => `.c${index} {}`).join('');
  const counted = (count, options) => Object.values(namesOf(short(options), { [SHEET]: classes(count) }));

  test('count through the letters, and skip what ad blockers hide', () => {
    expect(counted(56).join(' ')).toBe(
      `${[...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'].join(' ')} aa ab ac ae`,
    );
  });

  test('count through other characters', () => {
    expect(counted(4, { characters: ['x', 'y'], separator: '-' })).toEqual(['x', 'y', 'x-x', 'x-y']);
    expect(counted(2, { characters: 'emoji' })).toEqual(['😀', '😁']);
  });

  test('go to modules by path, then to scopes, then to other sheets, and skip the classes in use', () => {
    const files = { 'a.css': '.b {}', 'y/a.module.css': '.one {}', 'z.module.css': '.two {}' };
    const names = (sheet) => namesOf(short(), files, sheet);
    expect(['y/a.module.css', 'z.module.css', 'a.css'].map(names)).toEqual([
      { one: 'a' },
      { two: 'c' },
      { b: 'd' },
    ]);
    expect(scoped('x', short(), { 'z.module.css': '.two {}' })).toBe('b app-shell');
  });

  test('are a hash for a module outside the scan', () => {
    const sheet = 'node_modules/kit/a.module.css';
    expect(namesOf(short(), { [sheet]: '.box {}' }, sheet)).toEqual({
      box: `_${hash('sha256', `${sheet}\0box`).slice(0, 8)}`,
    });
  });
});
