import { scopedStyles } from './index';
import { fileOf, idOf, OWN_ID, readId } from './sheets/ids';

test('stops a Vite before 8', () => {
  const [{ config }] = scopedStyles();
  for (const context of [undefined, { meta: { viteVersion: '7.3.0' } }])
    expect(() => config.call(context, {})).toThrow('the preset needs Vite 8 or later. Upgrade Vite.');
});

test.each(['/a/b.less', '/a/b.module.scss', '/a.css/B.LESS', '/a/[b] & 按.module.css', '/a/$&.stylus'])(
  'each id of %s leads back to it, and only a compiled one can be a module to Vite',
  (file) => {
    for (const form of ['names', 'module', 'scoped', 'compiled']) {
      for (const query of ['', '?inline']) {
        const id = idOf({ file, form }, query);
        expect(id).toMatch(OWN_ID);
        expect(readId(id)).toEqual({ file, form });
        expect(id).not.toMatch(/\.(less|scss|stylus)($|\?)/);
        expect(/\.module\.css($|\?)/.test(id)).toBe(form === 'compiled' && file.includes('.module.'));
      }
    }
  },
);

test('an id that names no sheet is not served', () => {
  for (const id of ['/a/.env.scoped-module.css', '/a/b.css?scoped-from=json', '/a/b.js?scoped-from=less'])
    expect(readId(id)).toBeUndefined();
  expect(fileOf('/a/b.less?direct')).toBe('/a/b.less');
});
