import path from 'node:path';
import { escapeRegExp } from '../base/paths';
import type { Steps } from '../base/steps';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { scopeNamer } from '../names';
import { refuseClashes } from '../names/clashes';
import { shortNamesVersion } from '../names/scan';
import { processSheet } from '../postcss';
import type { Project } from '../project/project';
import { scopeGlobals } from '../project/scope-globals';
import { renameClasses } from '../rename/class-selectors';
import type { Output } from '../syntax/print';
import { bundle } from './bundle';
import { type BundlePart, checkImportChain, type PartImport, takeImports } from './css-imports';

export interface ScopedSheet extends Output {
  /** Each class that was renamed, with its new name. */
  classes: [written: string, name: string][];
  /** The classes that stayed global because the user has listed them. */
  listed: string[];
  /** The classes that stayed global because a package brought them. */
  fromPackages: string[];
}

/** A sheet with its folder's names, and with the project's CSS that it imports inlined. */
export function* scopedSheet(project: Project, file: string): Steps<ScopedSheet> {
  const key = `scoped ${yield* shortNamesVersion(project)} ${file}`;
  return yield* project.diskCache.get(key, () => compileScoped(project, file));
}

function* compileScoped(project: Project, file: string): Steps<ScopedSheet> {
  const name = yield* scopeNamer(project, path.dirname(file));
  const prefixes = project.settings.scope?.globalsPrefix.map((prefix) => prefix.replace(/-?$/, '-')) ?? [];
  const classes = new Map<string, string>();
  const globals = scopeGlobals(project);
  const listed = new Set<string>();
  const fromPackages = new Set<string>();

  function* partOf({ file: member }: PartImport, chain: string[]): Steps<BundlePart> {
    checkImportChain(project, chain, member);
    const imports: PartImport[] = [];
    const take = (from: CompiledSheet): void =>
      void imports.push(...takeImports(from, (imported) => !from.reader.isForeign(imported)));
    const { sheet, written: own } = yield* processSheet(project, member, { takeImports: take });
    take(sheet);
    const packaged = packageClasses(sheet);
    for (const written of packaged) fromPackages.add(written);
    sheet.locating(() =>
      renameClasses(sheet.root, (written, rule, node) => {
        if (own?.hasName(node, rule) === false) return written;
        if (packaged.has(written) || prefixes.some((prefix) => written.startsWith(prefix))) return written;
        if (globals.has(written)) return (listed.add(written), written);
        classes.set(written, name(written));
        return name(written);
      }),
    );
    yield* refuseClashes(project, member, sheet.compiled.css, classes);
    return { file: member, ...sheet.print(), imports };
  }
  const output = yield* bundle(yield* partOf({ file }, []), partOf);
  return { ...output, classes: [...classes], listed: [...listed], fromPackages: [...fromPackages] };
}

/** A package's mixin or `@extend` also puts the user's classes into the package's rules; only the user wrote those. */
function packageClasses(sheet: CompiledSheet): Set<string> {
  const { reader } = sheet;
  const textOf = (installed: boolean): string =>
    Array.from(reader.texts, ([file, text]) => (reader.isForeign(file) === installed ? text : '')).join('\n');
  const classes = new Set<string>();
  const theirs = textOf(true);
  if (!theirs.trim()) return classes;
  renameClasses(sheet.root.clone(), (written, { source }) => {
    const origin = source?.start && sheet.placeOf(source.start.line, source.start.column)?.file;
    if (origin && reader.isForeign(origin)) classes.add(written);
    return written;
  });
  const ours = textOf(false);
  const writes = (text: string, name: string): boolean =>
    text.includes(`.${name}`) && new RegExp(`\\.${escapeRegExp(name)}(?![\\w-])`).test(text);
  return new Set([...classes].filter((name) => !writes(ours, name) || writes(theirs, name)));
}
