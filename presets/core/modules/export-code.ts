import { INFO_KEY, type SheetExports } from '../../runtime/sheet';
import { objectOf } from '../base/object-literal';
import { exportKeys, respells, type Spelling } from './export-keys';

/**
 * What runtime/sheet.ts must know beside a module's exports: which of them are classes, and the keys that scripts
 * use. `undefined` when they are all classes under their own names. The text is safe as a CSS value.
 */
export function describeExports(
  names: string[],
  classes: string[],
  { convention, keepsWritten }: Spelling = {},
  hasSafeKeys = false,
): string | undefined {
  const asIs = !respells(names, convention);
  const unsafe = hasSafeKeys ? names.filter((name) => safeKey(name) !== name) : [];
  if (asIs && names.length === classes.length && unsafe.length === 0) return undefined;
  const keys = exportKeys(names, convention);
  const taken = new Set(keys.map(([key]) => key));
  const hidden = keepsWritten ? names.filter((name) => !taken.has(name)).map((name) => [name, name, 1]) : [];
  const info: unknown[] = asIs && unsafe.length === 0 ? [classes] : [classes, [...keys, ...hidden]];
  if (unsafe.length > 0) info.push(unsafe.map((name) => [name, safeKey(name)]));
  const json = JSON.stringify(info);
  return encodeURIComponent(json).replace(/[!'()*.~]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

/** A key as it can stand in `:export`, where `md:flex` and `__proto__` cannot. */
export function safeKey(name: string): string {
  return /^(?!__proto__$)(?:[\w-]|[^\0-\xa0])+$/.test(name)
    ? name
    : `${INFO_KEY}${Buffer.from(name).toString('hex')}`;
}

/** The argument of runtime/sheet.ts for a module that core compiled. */
export function localsOf(
  { exports, classes }: { exports: Record<string, string>; classes: string[] },
  spelling?: Spelling,
): Record<string, string> {
  const info = describeExports(Object.keys(exports), classes, spelling);
  return info ? { ...exports, [INFO_KEY]: info } : exports;
}

/** An ES module with the exports that runtime/sheet.ts gave. */
export function esModuleCode(exports: SheetExports): string {
  const hasOthers = exports.__classes !== exports.default;
  const entries = Object.keys(exports).map(
    (key, index) =>
      `const v${index} = ${JSON.stringify(exports[key])}; export { v${index} as ${JSON.stringify(key)} };`,
  );
  return [
    `export default ${objectOf(exports.default)};`,
    ...entries,
    hasOthers ? `export const __classes = ${objectOf(exports.__classes)};` : '',
  ].join('\n');
}

/** The statement that makes a CommonJS module's exports those of a sheet. */
export function exportSheet(helper: string, locals: string, named: boolean | undefined): string {
  return `module.exports = require(${JSON.stringify(helper)}).sheet(${locals}${named === false ? ', false' : ''});\n`;
}

const SHAPED =
  /^\s*(?:\/\/.*\s+)*module\.exports = +(\{[^]*\});\s+module\.exports = require\("[^"]+"\)\.sheet\(module\.exports(, false)?\);\s*$/;

/** What a module that ends in that statement gives it. `undefined` if the module does more than list its names. */
export function readShaped(code: string): { locals: Record<string, string>; named: boolean } | undefined {
  const [, object = '', unnamed] = SHAPED.exec(code) ?? [];
  // css-loader writes values as templates.
  const json = object.replace(/"(?:[^"\\]|\\.)*"|`([^`\\$]*)`/g, (whole, text?: string) =>
    text === undefined ? whole : JSON.stringify(text),
  );
  try {
    return { locals: JSON.parse(json) as Record<string, string>, named: !unnamed };
  } catch {
    return undefined;
  }
}
