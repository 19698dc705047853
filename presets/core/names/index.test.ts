import { hash } from 'node:crypto';
import fs from 'node:fs';
import fc from 'fast-check';
import { compileSync } from '../..';
import { createProject, SEEDED, write } from '../../../test/project.cjs';
import { countNames } from './short';
import { DEFAULT_TEMPLATE, templateFor, toIdentifier } from './template';

const IDENTIFIER = /^-?[a-z_\xa1-\uffff][\w\-\xa1-\uffff]*$/i;
const namesOf = (root, file, options) => compileSync(file, { root, ...options }).exports;

test.each([
  ['[folder]_[local]', 'app/[slug]/a.css', '-slug-_x'],
  ['[folder]_[local]', '(shop)/a.css', '-shop-_x'],
  ['[folder]_[local]', '404/a.css', '_404_x'],
  ['[folder]_[local]', '按钮/a.css', '按钮_x'],
  ['[path][name][ext]_[local]', 'src/a.module.css', 'src-a-module-css_x'],
  ['[file]_[local]', 'src/a.css', 'src-a-css_x'],
  ['[local]_[hash:base64:5]', 'a.css', expect.stringMatching(/^x_\w{5}$/)],
])('%s names a class of %s', (names, file, name) => {
  expect(namesOf(createProject({ [file]: '.x {}' }), file, { names }).x).toEqual(name);
});

test('names do not depend on the checkout, or on a link to it, and do on the salt', () => {
  const [first, second] = [0, 1].map(() => createProject({ 'src/a.less': '.x { top: 0 }' }));
  const link = `${createProject()}/link`;
  fs.symlinkSync(first, link, 'junction');
  const names = namesOf(first, 'src/a.less');
  expect(names).toEqual({ x: 'a_x_2dc212' });
  expect(namesOf(second, 'src/a.less')).toEqual(names);
  expect(namesOf(link, `${link}/src/a.less`)).toEqual(names);
  expect(namesOf(first, 'src/a.less', { modules: { hashSalt: 's' } })).not.toEqual(names);
});

test('[filehash] is one hash for a sheet, from the salt and its path', () => {
  const root = createProject({ 'src/a.css': '.x {} .y {}', 'src/b.css': '.x {}' });
  const hashOf = (text) => hash('sha512', text).slice(0, 6);
  const names = '[local]_[filehash:6]';
  const own = hashOf('\0src/a.css');
  expect(namesOf(root, 'src/a.css', { names })).toEqual({ x: `x_${own}`, y: `y_${own}` });
  expect(namesOf(root, 'src/b.css', { names, modules: { hashSalt: 's' } }).x).toBe(
    `x_${hashOf('s\0src/b.css')}`,
  );
  expect(namesOf(root, 'src/a.css', { names: '[local]_[filehash]' }).x).toMatch(
    new RegExp(`^x_${own}\\w{14}$`),
  );
  expect(() => namesOf(root, 'src/a.css', { names: '[name]_[filehash]' })).toThrow('Add [local] or [hash]');
});

test('two sheets with one [filehash] are an error where they share a class', () => {
  const files = Array.from({ length: 17 }, (_item, index) => `s${index}.css`);
  const root = createProject(Object.fromEntries(files.map((file) => [file, '.x {}'])));
  const nameAll = () => files.map((file) => namesOf(root, file, { names: '[local]_[filehash:1]' }));
  expect(nameAll).toThrow('would both be named');
});

test('two classes with one name are an error, unless the template asks for it', () => {
  const root = createProject({ 'a.css': '.x {}', 'b.css': '.x {}' });
  const names = ({ local }) => local;
  namesOf(root, 'a.css', { names });
  expect(() => namesOf(root, 'b.css', { names })).toThrow(
    'b.css: "x" here and "x" in a.css would both be named "x"',
  );
  write(root, { 'a.css': '.y {}' });
  expect(namesOf(root, 'b.css', { names })).toEqual({ x: 'x' });

  write(root, { 'a.css': Array.from({ length: 20 }, (_item, index) => `.c${index} {}`).join('') });
  expect(() => namesOf(root, 'a.css', { names: 'n[hash:1]' })).toThrow('would both be named');
  expect(namesOf(root, 'a.css', { names: '[local]' }).c1).toBe('c1');
});

test('any path and class give a valid name, and different ones different names', () => {
  const part = fc.string({ unit: 'grapheme', minLength: 1 });
  fc.assert(
    fc.property(fc.uniqueArray(fc.tuple(part, part), { selector: String }), (pairs) => {
      const names = pairs.map(([file, local]) =>
        toIdentifier(templateFor(DEFAULT_TEMPLATE, `${file}.css`)(local)),
      );
      for (const name of names) expect(name).toMatch(IDENTIFIER);
      expect(new Set(names).size).toBe(names.length);
    }),
    SEEDED,
  );
});

describe('short names', () => {
  const keys = (length) => Array.from({ length }, (_item, index) => String(index));

  test('count through the alphabet, and 5,000 are at most 3 letters on average', () => {
    const names = [...countNames(keys(5000), new Set(['c']), {}).values()];
    expect([...names.slice(0, 3), ...names.slice(50, 53)]).toEqual(['a', 'b', 'd', 'Z', 'aa', 'ab']);
    expect(names.filter((name) => /^ads?$/i.test(name))).toEqual([]);
    expect(names.join('').length / names.length).toBeLessThanOrEqual(3);
  });

  test('are valid and distinct over any characters', () => {
    const characters = fc
      .uniqueArray(fc.constantFrom('a', 'aa', '1', '-', '_', '😀'), { minLength: 1 })
      .map((list) => [...list, 'b']);
    fc.assert(
      fc.property(characters, fc.constantFrom('', '-', '_'), (characters, separator) => {
        const names = [...countNames(keys(80), new Set(), { characters, separator }).values()];
        for (const name of names) expect(name).toMatch(IDENTIFIER);
        expect(new Set(names).size).toBe(80);
      }),
      SEEDED,
    );
  });

  test.each(['_next/static/a.css', 'asset-manifest.json', 'build-manifest.json'])(
    'pass over the output that holds %s',
    (mark) => {
      const root = createProject({ 'x.css': '.one {}', [`site/${mark}`]: '', 'site/main.css': '.a {}' });
      expect(namesOf(root, 'x.css', { shortNames: { applyInDev: true } })).toEqual({ one: 'a' });
    },
  );

  test('apply in production, and avoid the classes of an imported package', () => {
    const root = createProject({
      'x.module.css': '.one {} .two {}',
      'main.js': "import 'kit/kit.css';",
      'node_modules/kit/kit.css': '.a {}',
      'dist/old.module.css': '.old {}',
    });
    expect(namesOf(root, 'x.module.css', { shortNames: true }).one).toMatch(/^x-module_one_/);
    expect(namesOf(root, 'x.module.css', { shortNames: { applyInDev: true } })).toEqual({
      one: 'b',
      two: 'c',
    });
    expect(namesOf(root, 'x.module.css', { shortNames: { applyInDev: true, characters: 'emoji' } })).toEqual({
      one: '😀',
      two: '😁',
    });
  });
});

test("[package] is the name of the sheet's own package", () => {
  const root = createProject({
    'package.json': '{ "name": "shop" }',
    'a.css': '.x {}',
    'ui/package.json': '{ "name": "@acme/ui.kit" }',
    'ui/esm/package.json': '{ "type": "module" }',
    'ui/esm/a.css': '.x {}',
  });
  const names = '[package]_[local]';
  expect(['a.css', 'ui/esm/a.css'].map((file) => namesOf(root, file, { names }).x)).toEqual([
    'shop_x',
    'acme-ui-kit_x',
  ]);
  expect(() => namesOf(createProject({ 'a.css': '.x {}' }), 'a.css', { names })).toThrow(
    'no package.json here or above has a "name"',
  );
});
