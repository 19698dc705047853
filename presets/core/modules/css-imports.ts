import { StyleError } from '../base/errors';
import { familyOf } from '../base/languages';
import { LIMITS } from '../base/limits';
import { relativePath } from '../base/paths';
import type { CompiledSheet } from '../compile/compiled-sheet';
import type { Project } from '../project/project';
import { notFound } from '../resolve/resolver';
import type { Output } from '../syntax/print';
import { isLocal, parseImport } from '../syntax/urls';

export interface PartImport {
  file: string;
  /** Set for `@import`, to what follows its request. Unset for `composes` and `@value`. */
  conditions?: string;
  /** How the file is compiled, where one bundle holds several kinds. What it imports inherits this. */
  as?: string;
}

/** One sheet with its final names, and the sheets that must come before it. */
export interface BundlePart extends Output {
  file: string;
  imports: PartImport[];
}

/** Tailwind gives these its own meaning, and must see them. */
const FOR_TAILWIND = /^tailwindcss\b|\b(reference|source\(|theme\(|prefix\()/;

export class CycleError extends StyleError {}

/** Takes out the `@import` rules that `wanted` accepts, and gives their files. */
export function takeImports(
  sheet: CompiledSheet,
  wanted: (file: string) => boolean = () => true,
): PartImport[] {
  const { reader } = sheet;
  const imports: PartImport[] = [];
  sheet.root.walkAtRules(/^import$/i, (rule) => {
    const { request = '', conditions = '' } = parseImport(rule) ?? {};
    if (
      rule.parent !== sheet.root ||
      !isLocal(request) ||
      FOR_TAILWIND.test(request) ||
      FOR_TAILWIND.test(conditions)
    )
      return;
    const file = reader.locate(request, reader.file, familyOf(request) ?? 'css');
    if (file === undefined) throw sheet.errorAt(notFound(request), rule.source?.start);
    if (file && !wanted(file)) return;
    if (file) imports.push({ file, conditions });
    rule.remove();
  });
  return imports;
}

/** Fails when importing `file` closes a cycle, or goes too deep. `chain` holds the sheets that led to it. */
export function checkImportChain({ root }: Project, chain: string[], file: string): void {
  const place = { root, file: chain.at(-1) ?? file };
  if (chain.includes(file)) {
    const cycle = [...chain.slice(chain.indexOf(file)), file].map((entry) => relativePath(root, entry));
    throw new CycleError(
      `these sheets import or compose each other in a cycle: ${cycle.join(' -> ')}. Move what they share to a third.`,
      place,
    );
  }
  if (chain.length > LIMITS.importDepth)
    throw new CycleError(`imports nest more than ${LIMITS.importDepth} deep. Flatten them.`, place);
}
