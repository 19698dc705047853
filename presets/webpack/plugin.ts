import path from 'node:path';
import type { Compiler, ResolveData } from 'webpack';
import {
  adviseOnSources,
  findPackage,
  type Project,
  redirect,
  redirectHint,
  resolveFile,
  SHEET,
  splitQuery,
  staticFile,
  StyleError,
  warnOfUnusedRedirects,
} from '../core';
import type { Watch } from '../loader-api/watch';
import { followAssets } from './assets';
import { createWatch, followKey } from './watch';

const NAME = 'ScopedStylesPlugin';

/** Keeps webpack's cache true, and redirects the imports of scripts, dependencies included. It also marks a config as extended. */
export class ScopedStylesPlugin {
  private readonly watch: Watch;

  constructor(
    readonly project: Project,
    private readonly seesAllModules: boolean,
  ) {
    this.watch = createWatch(project);
  }

  apply(compiler: Compiler): void {
    if (!(compiler as Partial<Compiler>).webpack) {
      throw new StyleError('this is webpack 4, and the preset needs webpack 5. Upgrade the host.');
    }
    const { project } = this;
    followKey(compiler, project, this.watch, NAME);
    followAssets(compiler, project, NAME);
    // Next builds with several compilers, each in a process of its own.
    if (this.seesAllModules || compiler.options.name === 'client')
      for (const hook of [compiler.hooks.run, compiler.hooks.watchRun])
        hook.tap(NAME, () => adviseOnSources(project));
    if (project.settings.redirects.length === 0) return;
    const hint = redirectHint(project.settings.redirects);
    compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
      factory.hooks.beforeResolve.tap(NAME, (data) => redirectImport(project, data, hint));
    });
    if (this.seesAllModules && project.host.production) warnOfUnused(compiler, project);
  }
}

function redirectImport(project: Project, data: ResolveData, hint: RegExp | undefined): void {
  const from = data.contextInfo.issuer;
  const [request, query] = splitQuery(data.request);
  // Core has redirected what sheets import.
  if (!from || SHEET.test(from) || request.includes('!') || /^[a-z]{2,}:/.test(request)) return;
  const imported = { request, from, kind: 'script' as const };
  // Resolving every import of every dependency twice would be slow.
  if (hint && from.includes('node_modules') && !hint.test(request) && !hint.test(path.dirname(from))) return;
  const target = redirect(project, imported, resolveFile(project, imported));
  if (!target) return;
  if (target.request)
    Object.assign(data, {
      request: target.request + query,
      context: contextFor(project, target.request, data.context),
    });
  else data.request = target.file ? target.file.replaceAll('#', '\0#') + query : staticFile('empty.js');
}

/** A dependency may not see the packages that the project has. */
function contextFor({ root }: Project, request: string, context: string): string {
  return findPackage(request, context) ? context : root;
}

function warnOfUnused(compiler: Compiler, project: Project): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      // A module from the cache ran no loader, so its imports were not seen.
      const sawAll = [...modules].every(
        (module) => !('loaders' in module) || compilation.builtModules.has(module),
      );
      if (sawAll && compilation.errors.length === 0) warnOfUnusedRedirects(project);
    });
  });
}
