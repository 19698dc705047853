/** Runs just before css-loader on a module that css-loader names, and adds an export that tells the other exports apart. */
import { runSync } from '../../core/base/steps';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { createReader } from '../../core/compile/registry';
import { recordSteps } from '../../core/files/inputs';
import { refuseCycles } from '../../core/modules/css-imports';
import { describeExports } from '../../core/modules/export-code';
import { isAsIs, respells } from '../../core/modules/export-keys';
import { applyModules } from '../../core/modules/rename/icss';
import { mayExportOthers } from '../../core/modules/source-hints';
import type { Convention, ModulesOptions } from '../../core/options/types';
import type { Project } from '../../core/project/project';
import { withTemporaryRule } from '../../core/syntax/statements';
import type { Context } from '../../loader-api/context';
import { INFO_KEY } from '../../runtime/sheet';
import { enterBuild } from './build-state';

export interface DescribeOptions {
  project: Project;
  modules: ModulesOptions;
  convention?: Convention;
}

export default function describeLoader(
  this: Context<DescribeOptions>,
  css: string,
  map?: object,
  meta?: object,
): void {
  const { project, modules, convention } = this.getOptions();
  runSync(recordSteps(enterBuild(this, project), refuseCycles(project, this.resourcePath, css)));
  let info: string | undefined;
  if (mayRespell(css, convention) || modules.exportGlobals || mayExportOthers(css)) {
    try {
      const { exports, classes } = applyModules(
        new CompiledSheet(createReader(project, this.resourcePath), { css }),
        (local) => local,
        modules,
      );
      info = describeExports(Object.keys(exports), classes, convention);
    } catch {
      // css-loader runs the same plugins next, and reports it.
    }
  }
  // `meta` holds PostCSS's tree, which css-loader would prefer to the new text.
  if (info) this.callback(null, withTemporaryRule(css, `:export{${INFO_KEY}:${info}}`), map as never);
  else this.callback(null, css, map as never, meta as never);
}

/** Tells without parsing. A user's function is not asked about words that may be no classes. */
function mayRespell(css: string, convention: Convention | undefined): boolean {
  if (isAsIs(convention)) return false;
  if (typeof convention === 'function' || css.includes('\\')) return true;
  return respells(css.match(/(?<=\.)(?!\d)[\w\x80-\uffff-]+/g) ?? [], convention);
}
