import path from 'node:path';
import type { ChildNode } from 'postcss';
import { StyleError } from '../../core/base/errors';
import { isInside, relativePath } from '../../core/base/paths';
import { runSync, type Steps } from '../../core/base/steps';
import { compileSheet } from '../../core/compile';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { createReader } from '../../core/compile/registry';
import { GENERATED, writeGenerated } from '../../core/files/generated';
import { bundleInLayers } from '../../core/modules/bundle';
import { type BundlePart, checkImportChain, takeImports } from '../../core/modules/css-imports';
import { moduleOf } from '../../core/modules/css-module';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import type { Role } from '../../core/plan/plan';
import type { Project } from '../../core/project/project';
import type { SheetUse } from '../../core/script/sheet-uses';
import { mask } from '../../core/syntax/masked-text';

export type ExtractCss = string | { dir: string; relativeRoot?: string; filename?: string };

export interface UsedSheet {
  file: string;
  role: SheetUse['role'];
}

/** Writes the CSS of the sheets that scripts import. */
export class Extractor {
  private readonly byScript = new Map<string, UsedSheet[]>();
  private readonly owners = new Map<string, string>();

  private constructor(
    private readonly project: Project,
    private readonly target: ExtractCss,
  ) {}

  static for(project: Project, target: ExtractCss): Extractor {
    return project.memo(`extractor ${JSON.stringify(target)}`, () => new Extractor(project, target));
  }

  record(script: string, used: UsedSheet[]): void {
    if (used.length === 0 && !this.byScript.has(script)) return;
    this.byScript.set(script, used);
    const { target, project } = this;
    if (typeof target !== 'string') {
      for (const sheet of used)
        this.write(
          this.outputFor(sheet.file, target),
          used.filter(({ file }) => file === sheet.file),
        );
      return;
    }
    // By the scripts' paths, since Babel takes them in any order.
    const scripts = [...this.byScript].map(
      ([file, sheets]) => [relativePath(project.root, file), sheets] as const,
    );
    this.write(
      path.resolve(project.root, target),
      scripts.sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, sheets]) => sheets),
    );
  }

  private outputFor(
    sheet: string,
    { dir, relativeRoot = '.', filename = '[path]/[name].css' }: Exclude<ExtractCss, string>,
  ): string {
    const { root } = this.project;
    const folder = relativePath(path.resolve(root, relativeRoot), path.dirname(sheet)).replace(
      /^(\.\.(\/|$))+/,
      '',
    );
    const name = filename
      .replaceAll('[path]', () => folder)
      .replaceAll('[name]', () => path.parse(sheet).name);
    const output = path.join(path.resolve(root, dir), name);
    const owner = this.owners.get(output) ?? sheet;
    if (owner !== sheet || !isInside(path.resolve(root, dir), output)) {
      const reason = `"extractCss" would write this and ${relativePath(root, owner)} to ${relativePath(root, output)}. Put [path] in "filename", or rename one.`;
      throw new StyleError(reason, { root, file: sheet });
    }
    this.owners.set(output, sheet);
    return output;
  }

  private write(output: string, sheets: UsedSheet[]): void {
    const entry: BundlePart = {
      file: output,
      css: '',
      imports: sheets.map(({ file, role }) => ({ file, as: role })),
    };
    const { css } = runSync(
      bundleInLayers(this.project, entry, ({ file, as }, chain) => this.partOf(file, as as Role, chain)),
    );
    writeGenerated(this.project.root, output, `${css.trim()}\n/* ${GENERATED}. */\n`);
  }

  private *partOf(file: string, role: Role, chain: string[]): Steps<BundlePart> {
    const { project } = this;
    checkImportChain(project, chain.slice(1), file);
    if (role === 'module') return yield* moduleOf(project, file);
    if (role === 'scoped') {
      const sheet = new CompiledSheet(createReader(project, file), yield* scopedSheet(project, file));
      takeModuleSyntax(sheet);
      return { ...sheet.print(), file, imports: [] };
    }
    return yield* project.cache.getSteps(`global part ${file}`, function* () {
      const sheet = yield* compileSheet(project, file);
      const imports = takeImports(sheet);
      takeModuleSyntax(sheet);
      return { ...sheet.print(), file, imports };
    });
  }
}

/** A browser knows nothing of what only a module may hold. Only `:export` can go without changing the page. */
function takeModuleSyntax(sheet: CompiledSheet): void {
  if (!/composes|@value|:(export|import|global|local)/.test(sheet.compiled.css)) return;
  sheet.root.walk((node) => {
    if (node.type === 'rule' && node.selector === ':export') return void node.remove();
    const text = headOf(node);
    const found = /^(composes|@value)$|(?<![\\:]):(import|global|local)(?![\w-])/.exec(text)?.[0];
    if (!found || sheet.reader.isForeign(sheet.reader.file)) return;
    throw sheet.errorAt(
      `"${found}" works only in a module, and a bare import does not make this sheet one. ` +
        'Bind the import, name the sheet *.module.*, or match it with "modules.auto".',
      node.source?.start,
    );
  });
}

function headOf(node: ChildNode): string {
  if (node.type === 'rule') return mask(node.selector);
  if (node.type === 'atrule') return `@${node.name}`;
  return node.type === 'decl' ? node.prop : '';
}
