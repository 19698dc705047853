/** Walks a project and gathers each file's entry. Entries are cached one by one, so a second walk reads only what changed. */
import path from 'node:path';
import { asMistake, StyleError, unlessBroken } from '../core/base/errors';
import { SCRIPT, SHEET } from '../core/base/languages';
import { CODE_FOLDER } from '../core/base/own-package';
import { isInside, isInstalled, isRelative, relativePath } from '../core/base/paths';
import type { Steps } from '../core/base/steps';
import { listSources, type Sources } from '../core/names/sources';
import type { Role } from '../core/plan/plan';
import type { Project } from '../core/project/project';
import { notFound } from '../core/resolve/resolver';
import type { Problem, ScriptLinks, SheetRequest, Strings, Use } from './entries';
import { type PackageEntry, readPackage } from './packages';
import { readPage } from './pages';
import { readLinks } from './scripts/read-links';
import { readScript } from './scripts/read-script';
import { readStrings } from './scripts/read-strings';
import { unloadedScripts } from './scripts/vendored';
import { guessSheet, type ReadSheet, readSheet } from './sheets/read-sheet';
import { Helper } from './store/helper';
import { StoredIndex } from './store/on-disk';
import { type Key, keysOfScript } from './store/parcel';

/** Hands on each item, and may show how far it is. The work may add items. */
export type Progress = <T>(label: string, items: Iterable<T>) => Iterable<T>;

export type ScriptEntry = ScriptLinks & Strings;

export interface ProjectEntries {
  project: Project;
  sources: Sources;
  scripts: Map<string, ScriptEntry>;
  /** By `sheetKey`. */
  sheets: Map<string, ReadSheet>;
  /** The packages that scripts import, where `scope` is on. */
  packages: PackageEntry[];
  /** What pages, data files and packages name. */
  otherUses: Use[];
  /** The addresses of sheets that only the browser loads. */
  remote: string[];
  problems: Problem[];
}

/** Sheets that a server or a host loads without an import. */
const LOADED_BY_HOST = /^(public|static)\/|^(src\/)?overrides\.\w+$/;

export const sheetKey = (file: string, role: Role): string => `${role} ${file}`;

const quietly: Progress = (_label, items) => items;

export class ProjectReader {
  readonly problems: Problem[] = [];
  private listed?: Sources;

  /** Start a pass of the project's cache first, so that each file is checked against the disk once. */
  constructor(
    private readonly project: Project,
    private readonly progress = quietly,
  ) {}

  get sources(): Sources {
    return (this.listed ??= listSources(this.project));
  }

  /** Only what each script imports, which needs no sheet compiled. */
  links(): ScriptLinks[] {
    return Array.from(this.progress('Reading scripts', this.sources.scripts), (file) =>
      this.attempt(() => readLinks(this.project, file)),
    ).filter((links) => links !== undefined);
  }

  /** Only the modules and scopes that one script reaches, which costs the same in a project of any size. */
  *around({ imports, layers }: ScriptLinks): Steps<ProjectEntries> {
    const { project, problems } = this;
    const named = imports.filter(({ role }) => role !== 'global');
    const sheets = yield* this.sheets(importedBy([{ imports: named, layers }]), []);
    const sources = { sheets: [], scripts: [], markup: [], folders: [] };
    return {
      project,
      sources,
      scripts: new Map(),
      sheets,
      packages: [],
      otherUses: [],
      remote: [],
      problems,
    };
  }

  *everything(): Steps<ProjectEntries> {
    const { project, sources, problems } = this;
    const stored = StoredIndex.of(project);
    const scripts = yield* this.scripts(stored);
    for (const file of project.settings.scope ? unloadedScripts(project, scripts, sources.markup) : [])
      scripts.set(file, { ...(scripts.get(file) as ScriptEntry), uses: [] });
    const targets = [
      ...new Set([...scripts].flatMap(([file, strings]) => targetsOf(project.root, file, strings))),
    ];
    const data = targets.filter((file) => /\.json$/i.test(file) && !isInstalled(project.root, file));
    const pages: Strings[] = [];
    for (const file of [...sources.markup, ...data])
      this.attempt(
        () => pages.push(readPage(project, file)),
        () => {},
      );
    // Only a scope can take a class away from a package.
    const entries = project.settings.scope
      ? targets.filter((file) => SCRIPT.test(file) && project.isForeign(file))
      : [];
    const packages = Array.from(this.progress('Reading packages', entries), (entry) =>
      readPackage(project, entry),
    );

    const names = [...scripts.values(), ...pages].flatMap(({ sheetNames }) => sheetNames);
    const imported = importedBy([...scripts.values()]);
    const sheets = yield* this.sheets(imported, [
      ...this.loadedWithoutImport(imported, new Set(names)),
      ...packages.flatMap((entry) => entry.sheets),
      // A request such as `swiper/css` names a sheet without an extension.
      ...targets.filter((file) => SHEET.test(file)),
    ]);
    const remote = [
      ...names.filter((name) => name.includes('//')),
      ...[...sheets.values()].flatMap((sheet) => sheet.remote),
    ];
    const otherUses = [...new Set([...pages, ...packages].flatMap(({ uses }) => uses))];
    stored.save([
      ...[...scripts.keys()].flatMap(keysOfScript),
      ...Array.from(sheets.values(), ({ role, file }): Key => [role, file]),
    ]);
    return { project, sources, scripts, sheets, packages, otherUses, remote: [...new Set(remote)], problems };
  }

  private *scripts(stored: StoredIndex): Steps<Map<string, ScriptEntry>> {
    const { project } = this;
    const scripts = new Map<string, ScriptEntry>();
    const own = new Set(
      this.sources.scripts.filter((file) => !path.basename(file).startsWith('scoped-styles.config.')),
    );
    const files = new Set(own);
    const helper = Helper.start(project, stored.unmet(own));
    const readAhead = (file: string): unknown => unlessBroken(() => readScript(project, file));
    for (const file of this.progress('Reading scripts', files)) {
      helper?.workUntil(file, readAhead);
      const report = (error: StyleError): unknown => this.problems.push({ error, isMinor: !own.has(file) });
      const links = this.attempt(() => readLinks(project, file), report) ?? {
        file,
        imports: [],
        layers: [],
      };
      for (const { request, place, role } of links.imports.filter((imported) => !imported.file)) {
        // Such a script cannot be in the build, and the sheet defines nothing.
        if (role === 'global' && isRelative(request)) continue;
        const error = new StyleError(notFound(request), { root: project.root, ...place });
        this.problems.push({ error, isMinor: role === 'global' || !own.has(file) });
      }
      const strings = this.attempt(() => readStrings(project, file), report);
      if (strings) scripts.set(file, Object.assign({}, links, strings));
      // The helper compiles nothing, so this is the work that it leaves time for.
      if (helper) yield* compileAhead(project, links);
      // A linked package has scopes too, and may use the app's classes.
      for (const target of project.settings.scope && strings ? targetsOf(project.root, file, strings) : [])
        if (SCRIPT.test(target) && !project.isForeign(target)) files.add(target);
    }
    return scripts;
  }

  /** `mentioned` are the names of sheets that something may load without an import. */
  private loadedWithoutImport(imports: SheetRequest[], mentioned: Set<string>): string[] {
    const imported = new Set(imports.map(({ file }) => file));
    const mayBeLoaded = (file: string): boolean =>
      LOADED_BY_HOST.test(relativePath(this.project.root, file)) ||
      (!imported.has(file) &&
        (mentioned.has(path.basename(file)) || /(^|\.)globals?\./.test(path.basename(file))));
    return this.sources.sheets.filter(mayBeLoaded);
  }

  /** `others` are global sheets that no script of the project imports. */
  private *sheets(imported: SheetRequest[], others: string[]): Steps<Map<string, ReadSheet>> {
    const { project } = this;
    const wanted = new Map<string, SheetRequest & { isImported: boolean }>();
    const want = (file: string, role: Role, isImported: boolean): void => {
      if (!wanted.has(sheetKey(file, role))) wanted.set(sheetKey(file, role), { file, role, isImported });
    };
    for (const { file, role } of imported) want(file, role, true);
    for (const file of others) if (!project.isModuleByName(file)) want(file, 'global', false);

    const sheets = new Map<string, ReadSheet>();
    for (const [key, { file, role, isImported }] of this.progress('Compiling sheets', wanted)) {
      const report = (error: StyleError): unknown =>
        isImported && this.problems.push({ error, isMinor: role === 'global' });
      let sheet: ReadSheet | undefined;
      try {
        sheet = yield* readSheet(project, file, role);
      } catch (error) {
        report(asMistake(error));
        if (role === 'global') sheet = this.attempt(() => guessSheet(project, file), report);
      }
      if (sheet) sheets.set(key, sheet);
      for (const loaded of sheet?.loads ?? []) want(loaded.file, loaded.role, isImported);
    }
    return sheets;
  }

  /** A mistake in one file leaves the others their turn. */
  private attempt<T>(
    work: () => T,
    report = (error: StyleError): unknown => this.problems.push({ error }),
  ): T | undefined {
    try {
      return work();
    } catch (error) {
      return void report(asMistake(error));
    }
  }
}

function* compileAhead(project: Project, links: ScriptLinks): Steps<void> {
  for (const { file, role } of importedBy([links])) {
    try {
      yield* readSheet(project, file, role);
    } catch {
      // It is reported with the other sheets.
    }
  }
}

export function importedBy(scripts: Omit<ScriptLinks, 'file'>[]): SheetRequest[] {
  return scripts.flatMap(({ imports, layers }) => [
    ...imports.flatMap(({ file, role }) => (file ? [{ file, role }] : [])),
    ...layers.flatMap(({ sheets, role }) => sheets.map((file) => ({ file, role }))),
  ]);
}

/** The files that a script brings into a page. A tool's config brings none, and nor does this package where it is linked. */
function targetsOf(root: string, script: string, { requests }: Strings): string[] {
  if (/\.config\.\w+$/.test(script) && path.dirname(script) === root) return [];
  return [...requests.values()].flatMap((file) => (file && !isInside(CODE_FOLDER, file) ? [file] : []));
}
