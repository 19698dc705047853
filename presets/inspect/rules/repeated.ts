import { addTo, memo } from '../../core/base/lists';
import { isInstalled, relativePath } from '../../core/base/paths';
import { count } from '../../core/base/words';
import { packageNameOf } from '../../core/files/packages';
import type { ClassIndex } from '../class-index';
import type { ReadSheet } from '../sheets/read-sheet';
import type { Found } from './finding';

const SHEETS_SHOWN = 4;

/** Partials with rules of their own, which each sheet that imports them ships again. */
export function find({ project: { root }, entries }: ClassIndex): Found[] {
  const copies = new Map<string, [ReadSheet, ReadSheet['borrowed'][number]][]>();
  for (const sheet of entries.sheets.values())
    if (!isInstalled(root, sheet.file))
      for (const rule of sheet.borrowed) addTo(copies, rule.key, [sheet, rule]);

  const partials = new Map<string, { first: Found; sheets: Set<string>; bytes: number }>();
  for (const all of copies.values()) {
    const [[sheet, { file, offset, bytes }]] = all as [(typeof all)[number]];
    const sheets = new Set(all.map(([each]) => relativePath(root, each.file)));
    if (sheets.size < 2) continue;
    const owner = isInstalled(root, file) ? packageNameOf(file) : undefined;
    const partial = memo(partials, owner ?? file, () => ({
      first: owner
        ? { file: sheet.file, line: 1, column: 1, message: `the rules of ${owner}` }
        : { ...sheet.places.ofRule(offset), message: "this partial's rules" },
      sheets: new Set<string>(),
      bytes: 0,
    }));
    partial.bytes += bytes * (sheets.size - 1);
    for (const each of sheets) partial.sheets.add(each);
  }
  return Array.from(partials.values(), ({ first, sheets, bytes }) => {
    const names =
      [...sheets].sort().slice(0, SHEETS_SHOWN).join(', ') +
      (sheets.size > SHEETS_SHOWN ? ' and others' : '');
    const message = `${first.message} are compiled into ${sheets.size} sheets (${names}), which adds ${count(bytes, 'byte')}. Import them once, and share only variables and mixins.`;
    return { ...first, message };
  });
}
