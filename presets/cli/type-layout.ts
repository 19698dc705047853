/** Where declarations go and what they are called, so that the project's TypeScript finds them. */
import fs from 'node:fs';
import path from 'node:path';
import { SHEET_EXTENSIONS } from '../core/base/languages';
import { relativePath } from '../core/base/paths';
import { realPath } from '../core/files/ask';
import { isGenerated } from '../core/files/generated';
import { isInEsPackage } from '../core/files/packages';
import { listSources } from '../core/names/sources';
import type { Project } from '../core/project/project';
import { typeScriptOptions } from '../core/resolve/aliases';

const ENDING = `(${SHEET_EXTENSIONS.join('|')})`;
/** `a.css.d.ts`, `a.css.labels.d.ts` or `a.d.css.ts`, and their maps. */
export const OUTPUT = new RegExp(`\\.(?:${ENDING}(?:\\.labels)?\\.d|d\\.${ENDING})\\.ts(?:\\.map)?$`, 'i');

export class TypeLayout {
  /** What tsconfig.json lacks for the files that have been named. */
  readonly advice = new Set<string>();
  private readonly outDir: string;
  private readonly options: ReturnType<typeof typeScriptOptions>;

  constructor(
    private readonly project: Project,
    outDir = '.',
  ) {
    const { root } = project;
    this.outDir = realPath(path.resolve(root, outDir));
    this.options = typeScriptOptions(project);
    const isListed = this.options.some(({ rootDirs }) =>
      rootDirs?.some((each) => path.resolve(root, each) === this.outDir),
    );
    if (this.outDir !== root && this.options.length > 0 && !isListed)
      this.advice.add(
        `Set "rootDirs": ${JSON.stringify(['.', relativePath(root, this.outDir)]).replace(',', ', ')}`,
      );
  }

  /** The sheet's path below the folder of declarations. */
  placeOf(sheet: string): string {
    return path.join(this.outDir, path.relative(this.project.root, sheet));
  }

  /** For an ES module under `node16` and `nodenext`, TypeScript looks only for `a.d.css.ts`. It takes no such name unless it is told to. */
  declarationsOf(sheet: string): string[] {
    const placed = this.placeOf(sheet);
    const usual = `${placed}.d.ts`;
    const strict = this.options.filter(({ module = '', moduleResolution = module }) =>
      /^node(1[6-9]|[2-9]\d|next)$/i.test(moduleResolution),
    );
    const isAllowed = strict.some(({ allowArbitraryExtensions }) => allowArbitraryExtensions);
    if (strict.length === 0 || !(isAllowed || isInEsPackage(sheet))) return [usual];
    if (!isAllowed) this.advice.add('Set "allowArbitraryExtensions": true');
    const keepsUsual = strict.length < this.options.length || isGenerated(usual);
    return [placed.replace(/\.\w+$/, '.d$&.ts'), ...(keepsUsual ? [usual] : [])];
  }

  /** Each file that may be a declaration, with its sheet. */
  outputs(): [file: string, sheet: string][] {
    const { project, outDir } = this;
    const { root } = project;
    const inSources = [root, ...listSources(project).folders].flatMap((folder) =>
      fs.readdirSync(folder).map((name) => path.join(folder, name)),
    );
    const apart =
      outDir !== root && fs.existsSync(outDir)
        ? fs.readdirSync(outDir, { recursive: true, encoding: 'utf8' })
        : [];
    const all = new Map([
      ...inSources.map((file): [string, string] => [file, file]),
      ...apart.map((name): [string, string] => [path.join(outDir, name), path.join(root, name)]),
    ]);
    return [...all]
      .filter(([file]) => OUTPUT.test(file))
      .map(([file, beside]) => [file, beside.replace(OUTPUT, '.$1$2')]);
  }
}
