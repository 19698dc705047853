import { gzipSync } from 'node:zlib';
import fs from 'node:fs';
import { minifySync } from '@swc/core';
import { classes, mapper, stylesOf } from '.';

const styles = { a: 'A', b: 'B1 B2' };

test('stylesOf takes a string, a list or several parts, in both call styles', () => {
  const off = false;
  for (const parts of [['a b'], [['a', 'b']], ['a', off && 'c', 'b', null]]) {
    expect(stylesOf(styles)(...parts)).toBe('A B1 B2');
    expect(stylesOf(styles, ...parts)).toBe('A B1 B2');
  }
  expect(stylesOf(styles)('a md:flex constructor')).toBe('A md:flex constructor');
  expect(stylesOf(styles, undefined)).toBe('');
});

test('classes joins pairs and objects, and drops what is falsy', () => {
  expect(classes('a', [true, 'b'], { c: 1, d: 0 })).toBe('a b c');
  expect(classes(null, undefined, [false, 'a'], { b: true })).toBe('b');
  expect(classes('a', 'b')).toBe('a b');
  expect(classes(['an error', 'invalid'])).toBe('invalid');
  expect(classes()).toBe('');
});

test('a class string is split only once', () => {
  const map = mapper([{ default: styles }]);
  map('a b');
  const replace = jest.spyOn(String.prototype, 'replace');
  const result = map('a b');
  const calls = replace.mock.calls.length;
  replace.mockRestore();
  expect([result, calls]).toEqual(['A B1 B2', 0]);
});

test('the built runtime is at most 500 bytes gzipped', () => {
  const { code } = minifySync(fs.readFileSync('dist/runtime/index.mjs', 'utf8'), { module: true });
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(500);
});
