/** For a host that compiles a sheet, inlines its imports and runs PostCSS itself. The preset then only names the result. */
import { parse, type Root } from 'postcss';
import { StyleError } from '../base/errors';
import type { Steps } from '../base/steps';
import { compileSheet } from '../compile';
import { CompiledSheet } from '../compile/compiled-sheet';
import { askHostAbout } from '../compile/references';
import { createReader } from '../compile/registry';
import { readBytes } from '../files/ask';
import { nameModule } from '../names';
import { refuseClashes } from '../names/clashes';
import type { ModulesOptions } from '../options/types';
import { processSheet } from '../postcss';
import { importedCss } from '../postcss/imports';
import { Written } from '../postcss/written';
import type { Project } from '../project/project';
import { renameClasses } from '../rename/class-selectors';
import { applyModules } from '../rename/icss';
import type { Output } from '../syntax/print';
import { bundle } from './bundle';
import { type BundlePart, checkImportChain, type PartImport, takeImports } from './css-imports';
import { findSuffix, linkModule, type Module, refuseSuffix } from './css-module';
import { scopedSheet } from './scoped-sheet';
import { sourceText } from './source-hints';

const USES_TAILWIND = /@(apply|variant|tailwind)\b|@import\s+["']tailwindcss/;

export interface HostModule extends Output, Pick<Module, 'exports' | 'classes'> {
  /** Whether any rule applies to an element that has none of the module's names. */
  hasGlobalRules: boolean;
}

/** CSS for a host that reads what CSS imports straight from the disk. If core changes any of that, or with `inlines`, it is inlined. */
export function* compiledCss(
  project: Project,
  file: string,
  { source, inlines = false }: { source?: string; inlines?: boolean },
): Steps<Output> {
  const sheet = yield* compileSheet(project, file, { source });
  const alone = sheet.print();
  if (!/@import\b/i.test(alone.css)) return alone;
  let isChanged = inlines;
  function* partOf({ file: member }: PartImport, chain: string[]): Steps<BundlePart> {
    checkImportChain(project, chain, member);
    const part = member === file ? sheet : yield* compileSheet(project, member);
    isChanged ||= member !== file && part.print(false).css !== readBytes(member).toString();
    const imports = takeImports(part, undefined, true);
    return { file: member, ...part.print(), imports };
  }
  const inlined = yield* bundle(yield* partOf({ file }, []), partOf);
  return isChanged ? inlined : alone;
}

/** Names the host's CSS as a module. `exportsOf` gives those of a module that it composes from. */
export function* nameAsModule(
  project: Project,
  { file, css }: { file: string; css: string },
  options: ModulesOptions,
  exportsOf: (file: string) => Steps<Record<string, string>>,
): Steps<HostModule> {
  const sheet = new CompiledSheet(createReader(project, file), { css });
  refuseSuffix(project, findSuffix(sheet));
  const written = yield* apartFromTailwind(project, file);
  const icss = yield* nameModule(project, { file, css }, (name) =>
    applyModules(sheet, name, options, written),
  );
  if (Object.keys(icss.imports).length > 0) yield* askHostAbout(sheet.reader, css);
  const exports = yield* linkModule(sheet, icss, exportsOf);
  const names = new Set(icss.classes.flatMap((name) => exports[name]?.split(' ') ?? []));
  return {
    ...sheet.print(),
    exports,
    classes: icss.classes,
    hasGlobalRules: hasGlobalRules(sheet.root, names),
  };
}

/** Gives the host's CSS the names of its scope. Scripts and tools need those before any host has run, so core's own compiling decides them. */
export function* nameAsScoped(project: Project, { file, css }: { file: string; css: string }): Steps<Output> {
  const scoped = yield* scopedSheet(project, file);
  const names = new Map(scoped.classes);
  const reader = createReader(project, file);
  const written = yield* apartFromTailwind(project, file);
  // What the sheet imports from packages stays global, and the host has put it first.
  const packaged = new Map<string, number>();
  const count = (name: string, step: number): void =>
    void packaged.set(name, (packaged.get(name) ?? 0) + step);
  for (const text of importedCss(new CompiledSheet(reader, scoped)).values())
    renameClasses(parse(text, { map: { prev: false } }), (name) => (count(name, 1), name));

  yield* refuseClashes(project, file, css, names);
  const sheet = new CompiledSheet(reader, { css });
  sheet.locating(() =>
    renameClasses(sheet.root, (name, rule, node) => {
      if (packaged.get(name)) return (count(name, -1), name);
      return written?.hasName(node, rule) === false ? name : (names.get(name) ?? name);
    }),
  );
  return sheet.print();
}

/** What the sheet itself wrote, if it uses Tailwind. `.dark` and `.group` must stay global, or no variant would apply. */
function* apartFromTailwind(project: Project, file: string): Steps<Written | undefined> {
  if (!USES_TAILWIND.test(sourceText(project, file))) return undefined;
  try {
    const { sheet, written } = yield* processSheet(project, file);
    const source = [sheet.compiled.css, ...importedCss(sheet).values()].join('\n');
    return written ?? new Written({ source, mixins: '', derived: [], brought: new Set() });
  } catch (error) {
    // The host has compiled it, by means that core lacks.
    if (error instanceof StyleError) return undefined;
    throw error;
  }
}

function hasGlobalRules({ nodes }: Pick<Root, 'nodes'>, names: Set<string>): boolean {
  const isLocal = (selector: string): boolean =>
    selector.match(/(?<=\.)[^\s.,:>+~#[()]+/g)?.some((name) => names.has(name)) === true;
  return nodes.some((node) => {
    if (node.type === 'rule') return !node.selectors.every(isLocal);
    if (node.type !== 'atrule') return node.type === 'decl';
    return !/keyframes$/i.test(node.name) && (!node.nodes || hasGlobalRules({ nodes: node.nodes }, names));
  });
}
