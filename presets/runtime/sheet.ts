type Names = Record<string, string>;
type Info = [
  classes: string[],
  keys?: [key: string, name: string, isHidden?: 1][],
  spellings?: [name: string, exported: string][],
];

/** `default` and `__classes` are hidden among the named exports. */
export type SheetExports = Record<string, unknown> & Record<'default' | '__classes', Names>;

/** The export through which a module's CSS says what its other exports are. */
export const INFO_KEY = '__scopedStyles';

/**
 * The exports of a sheet's module: its names, the same as a default export, and for class strings its classes
 * alone, by the names written in the sheet.
 */
export function sheet(locals: Names, named = true): SheetExports {
  const { [INFO_KEY]: info, ...all } = locals;
  let names = all;
  let classes = all;
  if (info) {
    const [written, keys, spellings = []] = JSON.parse(decodeURIComponent(info)) as Info;
    for (const [name, exported] of spellings) Object.defineProperty(all, name, { value: all[exported] });
    classes = Object.fromEntries(written.map((name) => [name, all[name] as string]));
    if (keys) names = {};
    for (const [key, name, isHidden] of keys || [])
      Object.defineProperty(names, key, {
        value: all[name],
        enumerable: !isHidden,
        writable: true,
        configurable: true,
      });
  }
  const hidden = (value: unknown): PropertyDescriptor => ({ value, enumerable: false });
  return Object.defineProperties(
    {},
    {
      ...(named && Object.getOwnPropertyDescriptors(names)),
      __esModule: hidden(true),
      __classes: hidden(classes),
      default: hidden(names),
    },
  ) as SheetExports;
}
