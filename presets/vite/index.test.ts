import { scopedStyles } from './index';
import { compiledId, fileOf, MODULE_ID, OWN_ID, tableId } from './sheets/ids';

test('stops a Vite before 8', () => {
  const [{ config }] = scopedStyles();
  for (const context of [undefined, { meta: { viteVersion: '7.3.0' } }])
    expect(() => config.call(context, {})).toThrow('the preset needs Vite 8 or later. Upgrade Vite.');
});

test('stops a bundler that takes the plugin and is neither Vite nor tsdown', async () => {
  const { options } = scopedStyles().find((plugin) => plugin.options);
  await expect(options.call({}, {})).rejects.toThrow(/runs in Vite and in tsdown/);
});

test.each(['/a/b.less', '/a/b.module.scss', '/a.css/B.LESS', '/a/[b] & 按.module.css', '/a/$&.stylus'])(
  "each of the preset's ids for %s leads back to it, and is a module to Vite only on request",
  (file) => {
    const ids = [
      tableId(file),
      compiledId(file, false),
      `${compiledId(file, false)}?inline`,
      compiledId(file, true),
    ];
    for (const id of ids) {
      expect(id).toMatch(OWN_ID);
      expect(fileOf(id)).toBe(file);
    }
    expect(ids.filter((id) => MODULE_ID.test(id))).toEqual([compiledId(file, true)]);
  },
);

test("an id that names no sheet is not the preset's", () => {
  for (const id of ['/a/.env.scoped.css', '/a/b.scoped.css', '/a/b.js.scoped-table.js'])
    expect(id).not.toMatch(OWN_ID);
  expect(fileOf('/a/b.less?direct')).toBe('/a/b.less');
});
