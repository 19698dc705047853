import { placeAt } from '../core/base/errors';
import { isInstalled, relativePath } from '../core/base/paths';
import { classTable, moduleOf } from '../core/modules/css-module';
import { exportKeys } from '../core/modules/export-keys';
import { surveyProcessed } from '../core/modules/naming';
import { scopedSheet } from '../core/modules/scoped-sheet';
import { listSources } from '../core/names/sources';
import type { Project } from '../core/project/project';
import { notFound } from '../core/resolve/resolver';
import type { Analysis } from '../core/script/analysis';
import type { SheetUse } from '../core/script/sheet-uses';
import { layersOf } from '../core/script/transform';
import type { Script } from '../core/script/tree/script';
import type { Output } from '../core/syntax/print';
import { classWords } from '../inspect/class-words';
import { definitionFinder } from '../inspect/definitions';
import { type Finding, Findings } from './findings';
import { lookupsOf } from '../inspect/lookups';
import { forEachScript } from './scripts';
import { count } from './terminal';
import { isUtility, nearest } from '../inspect/typos';

/** A module or a scope's sheet. */
interface Checked {
  file: string;
  output: Output;
  /** Each class as written, with its names. */
  classes: Map<string, string>;
  /** Each key of its exports, with the written name behind it. */
  keys: Map<string, string>;
}

export async function check(project: Project, asJson: boolean): Promise<boolean> {
  const checker = new Checker(project);
  const { findings } = checker;
  await forEachScript(project, findings, (analysis) => checker.checkScript(analysis));
  await findings.attempt(async () => checker.reportTypos());
  checker.reportUnused();
  if (asJson) console.log(JSON.stringify(findings, undefined, 2));
  else {
    findings.print(process.stdout);
    console.log(
      `${count(findings.count('error'), 'error')}, ${count(findings.count('warning'), 'warning')}.`,
    );
  }
  return findings.count('error') === 0;
}

class Checker {
  readonly findings: Findings;
  private readonly sheets = new Map<string, Checked>();
  /** Final names, so that a class that another composes counts as used with it. */
  private readonly used = new Set<string>();
  private readonly globalSheets = new Set<string>();
  private readonly suspects: { word: string; finding: Finding }[] = [];

  constructor(private readonly project: Project) {
    this.findings = new Findings(project.root);
  }

  checkScript(analysis: Analysis): void {
    const { script, uses, elements } = analysis;
    for (const use of uses) {
      if (use.role === 'global' && use.file()) this.globalSheets.add(use.file() as string);
      if (use.role === 'scoped') this.scoped(use.file() as string);
      if (use.role === 'module') this.checkLookups(script, use);
    }
    const options = this.project.settings.classNames;
    if (!options || elements.length === 0) return;

    // Each word that maps, with its names. A scope's sheets may each define one.
    const table = new Map<string, string>();
    for (const layer of layersOf(analysis)) {
      const sheets =
        'sheets' in layer ? layer.sheets.map((file) => this.scoped(file)) : [this.module(script, layer.use)];
      const suffix = 'use' in layer && layer.use.label ? `:${layer.use.label}` : '';
      for (const { classes } of sheets)
        for (const [written, names] of classes) table.set(written + suffix, names);
    }
    const { words, patterns } = classWords(script, elements, options);
    for (const [word, names] of table)
      if (patterns.some((pattern) => pattern.test(word.replace(/:[\w-]+$/, '')))) this.use(names);
    for (const { word, offset } of words) {
      const names = table.get(word);
      if (names) this.use(names);
      else this.suspect(script, word, offset, [...table.keys()]);
    }
  }

  /** Last, since any script may import the global sheet that defines a word. */
  reportTypos(): void {
    const { project } = this;
    const others = listSources(project).sheets.filter(
      (file) =>
        !project.isModuleByName(file) && ![...this.sheets.values()].some((sheet) => sheet.file === file),
    );
    const sheets = this.suspects.length > 0 ? [...this.globalSheets, ...others] : [];
    const global = new Set(sheets.flatMap((file) => surveyProcessed(project, file)?.classes ?? []));
    // What a module or a scope leaves global keeps its name in the CSS.
    const css = Array.from(this.sheets.values(), ({ output }) => output.css).join('\n');
    for (const [, name = ''] of css.matchAll(/\.([\w-]+)/g)) global.add(name);
    for (const { word, finding } of this.suspects) if (!global.has(word)) this.findings.add(finding);
  }

  reportUnused(): void {
    const { root } = this.project;
    for (const { file, output, classes } of this.sheets.values()) {
      const find = definitionFinder(root, file, output);
      for (const [written, names] of classes) {
        if (this.used.has(names.split(' ')[0] ?? '')) continue;
        const place = find(written, names);
        if (!isInstalled(root, place.file))
          this.findings.add({
            ...place,
            severity: 'warning',
            kind: 'unused',
            message: `no script uses the class "${written}".`,
          });
      }
    }
  }

  private checkLookups(script: Script, use: SheetUse): void {
    const { file, keys, classes } = this.module(script, use);
    const lookups = lookupsOf(script, use.site);
    for (const [key, written] of keys)
      if (lookups.patterns.some((pattern) => pattern.test(key))) this.use(classes.get(written));
    for (const { key, offset } of lookups.keys) {
      if (keys.has(key)) {
        this.use(classes.get(keys.get(key) ?? ''));
        continue;
      }
      const suggestion = nearest(key, keys.keys(), 2);
      const message = `${relativePath(this.project.root, file)} has no "${key}".${suggestion ? ` Did you mean "${suggestion}"?` : ''}`;
      this.findings.add({
        ...placeAt(script.file, script.source, offset),
        severity: 'error',
        kind: 'missing',
        message,
        suggestion,
      });
    }
  }

  private suspect(script: Script, word: string, offset: number, known: string[]): void {
    const isLabelled = /^[\w-]+:[\w-]+$/.test(word) && !word.endsWith(':g');
    if (!isLabelled && isUtility(word)) return;
    const suggestion = nearest(
      word,
      known.filter((name) => name.includes(':') === isLabelled),
    );
    if (!suggestion) return;
    const message = `no sheet here defines "${word}". Did you mean "${suggestion}"?${isLabelled ? '' : ` If it is a global class, write "${word}:g".`}`;
    this.suspects.push({
      word,
      finding: {
        ...placeAt(script.file, script.source, offset),
        severity: 'error',
        kind: 'typo',
        message,
        suggestion,
      },
    });
  }

  private use(names = ''): void {
    for (const name of names.split(' ')) this.used.add(name);
  }

  private module(script: Script, use: SheetUse): Checked {
    const file = use.file();
    if (!file) throw script.error(notFound(use.request), use.site.literal);
    return this.remember(`module ${file}`, () => {
      const output = moduleOf(this.project, file);
      const keys = exportKeys(
        Object.keys(output.exports),
        this.project.settings.modules?.exportLocalsConvention,
      );
      return { file, output, classes: new Map(Object.entries(classTable(output))), keys: new Map(keys) };
    });
  }

  private scoped(file: string): Checked {
    return this.remember(`scoped ${file}`, () => {
      const output = scopedSheet(this.project, file);
      return { file, output, classes: new Map(output.classes), keys: new Map() };
    });
  }

  private remember(key: string, create: () => Checked): Checked {
    const sheet = this.sheets.get(key) ?? create();
    this.sheets.set(key, sheet);
    return sheet;
  }
}
