/** Looks for the files that may use a class where the index cannot see it: broken ones, pages, and a monorepo's other projects. */
import { unlessBroken } from '../../core/base/errors';
import { familyOf, SHEET } from '../../core/base/languages';
import { isInside } from '../../core/base/paths';
import { isFile, readBytes } from '../../core/files/ask';
import { workspaceOf } from '../../core/files/packages';
import { listSources } from '../../core/names/sources';
import { resolveFile } from '../../core/resolve/resolver';
import { linksIn } from '../../core/syntax/written-imports';
import { partsOf } from '../sheets/mentions';
import type { Renaming } from './renaming';

const SHEET_REQUEST = /["'`]([^"'`\n]+\.(?:css|s[ac]ss|less|styl(?:us)?))[:?"'`]/gi;

export function checkOutsiders(renaming: Renaming): void {
  const { project, entries } = renaming.index;
  const { spellings } = renaming;
  const textOf = (file: string): string => (isFile(file) ? readBytes(file).toString() : '');
  const mentions = (file: string): boolean => {
    const text = textOf(file);
    return spellings.some((word) => text.includes(word));
  };
  for (const { error } of entries.problems) {
    if (error.place && mentions(error.place.file))
      throw renaming.refusal(
        `this file may use it, and has an error: ${error.reason} Mend that first.`,
        error.place,
      );
  }

  const changed = new Set([...renaming.edits().keys(), ...renaming.definitions.map(({ sheet }) => sheet)]);
  const loadsIt = (from: string): boolean => {
    const text = textOf(from);
    const requests = SHEET.test(from)
      ? linksIn(text)
      : Array.from(text.matchAll(SHEET_REQUEST), ([, each = '']) => each);
    return requests.some((request) =>
      changed.has(resolveFile(project, { request, from, kind: familyOf(from) ?? 'script' }) ?? ''),
    );
  };
  const isRead = (file: string): boolean =>
    entries.scripts.has(file) ||
    [...entries.sheets.values()].some((sheet) => partsOf(project, sheet).includes(file));
  const root = workspaceOf(project.root) ?? project.root;
  const { scripts, sheets, markup } =
    root === project.root ? entries.sources : listSources({ root, host: project.host });
  // A sheet of this project that nothing loads is in no page.
  const others = [...scripts, ...markup, ...sheets.filter((file) => !isInside(project.root, file))];
  const outsider = others.find(
    (file) =>
      !entries.scripts.has(file) && mentions(file) && unlessBroken(() => loadsIt(file)) && !isRead(file),
  );
  if (outsider)
    throw renaming.refusal(
      "this file loads its sheet and may use it, but is not among this project's scripts. Rename it by hand.",
      { file: outsider },
    );
}
