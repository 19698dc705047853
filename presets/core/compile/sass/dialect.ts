import { isIndented } from '../../base/languages';
import type { Dialect } from '../../theme/dialect';

export const SASS: Dialect = {
  sign: '$',
  declared: /(?<=(?:^|[;}])[ \t]*)(\$[\w\-\xa1-\uffff]+)(?=\s*:)/gm,
  declare: (variable, value) => `${variable}: ${value}`,
  verbatim: (text) => `#{'${text.replaceAll('\\', '\\\\')}'}`,
  map: (entries) =>
    `(${entries.map(([key, value]) => `${key}: ${value.includes(',') ? `(${value})` : value}`).join(', ')})`,
  declaresByLine: isIndented,
  sharesAsModule: true,
};

/** Sass takes `-` and `_` in a name for the same. */
export function spellingsOf(name: string): string[] {
  return [name, name.replaceAll('_', '-'), name.replaceAll('-', '_')];
}

export function isAmong(names: Set<string>, name: string): boolean {
  return spellingsOf(name).some((spelling) => names.has(spelling));
}

/** What ends a statement in this file. */
export function endOf(file: string): string {
  return isIndented(file) ? '\n' : '; ';
}
