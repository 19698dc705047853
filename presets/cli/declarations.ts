import path from 'node:path';
import type { SourceMapSegment } from '@jridgewell/trace-mapping';
import { relativePath } from '../core/base/paths';
import type { Steps } from '../core/base/steps';
import { GENERATED } from '../core/files/generated';
import type { Project } from '../core/project/project';
import { encode } from '../core/syntax/source-maps';
import { IDENTIFIER } from '../inspect/words';
import { placesOfExport, readSheet } from '../inspect/sheets/read-sheet';

const HEADER = `// ${GENERATED}. Run \`scoped-styles types\` to update it.`;

/** Each file's path and text. */
export type Files = [file: string, content: string][];

/** A module's declaration, and the map that leads an editor from each name into the sheet. */
export function* declarationFiles(project: Project, file: string, target: string): Steps<Files> {
  const { namedExport = true } = project.settings.modules ?? {};
  const sheet = yield* readSheet(project, file, 'module');
  const keys = [...sheet.keys];
  const sources = [file];
  const lines: string[] = [];
  const mappings: SourceMapSegment[][] = [];

  const add = (before: string, name = '', after = '', written?: string): void => {
    lines.push(before + name + after);
    if (!name) return void mappings.push([]);
    const place = (written !== undefined && placesOfExport(sheet, written)[0]) || {
      file,
      line: 1,
      column: 1,
    };
    if (!sources.includes(place.file)) sources.push(place.file);
    const at = (column: number, offset: number): SourceMapSegment => [
      column,
      sources.indexOf(place.file),
      place.line - 1,
      place.column - 1 + offset,
    ];
    mappings.push([at(before.length, 0), at(before.length + name.length, written?.length ?? 0)]);
  };

  add(HEADER);
  add('declare const ', 'styles', ': {');
  for (const [key, written] of keys) add('  readonly ', JSON.stringify(key), ': string;', written);
  add('};');
  add('export default styles;');
  for (const [index, [key, written]] of keys.entries()) {
    // An alias may be a reserved word, and a constant's name may not.
    if (namedExport && key !== 'default' && IDENTIFIER.test(key))
      add('declare const ', `_${index}`, `: string; export { _${index} as ${key} };`, written);
  }
  const name = path.basename(target);
  const map = {
    version: 3,
    file: name,
    sources: sources.map((source) => relativePath(path.dirname(target), source)),
    names: [],
    mappings: encode(mappings),
    x_note: GENERATED,
  };
  return [
    [target, `${lines.join('\n')}\n//# sourceMappingURL=${encodeURIComponent(name)}.map\n`],
    [`${target}.map`, `${JSON.stringify(map)}\n`],
  ];
}

/** A pattern has only one `*`, so TypeScript needs a declaration for each label. */
export function labelFiles(sheet: string, labels: string[]): Files {
  const declarations = labels.toSorted().map((label) => `declare module '*:${label}';\n`);
  return labels.length > 0 ? [[`${sheet}.labels.d.ts`, `${HEADER}\n${declarations.join('')}`]] : [];
}
