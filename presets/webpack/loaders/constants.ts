/**
 * A script that has a sheet's names written into it imports the sheet through this loader, which comes after all those
 * of the sheet's rule. It takes the table of names out of the module, and hands it to the script's loader.
 */
import { objectOf, sheets } from '../../core';
import type { Context } from '../../loader-api/context';
import { sheet } from '../../runtime/sheet';
import { plainRuleOf } from '../plain-rule';
import { isCssLoader } from '../rules/uses';

export interface Found {
  file: string;
  locals: Record<string, string>;
  named: boolean;
}

/** How to build a sheet's names: `request` starts at css-loader. */
export interface Chain extends Omit<Found, 'locals'> {
  request: string;
}

/** Where in the module's `buildInfo` the table goes, which webpack caches with the module. */
export const FOUND_KEY = 'scopedStylesNames';
/** With this query for the loader, the sheet is not built, and the module exports its `Chain`. */
export const CHAIN_QUERY = '?chain';
/** With this one, its default export is its classes alone, by the names written in the sheet. */
export const CLASSES_QUERY = '?classes';

export function pitch(this: Context, remaining: string): string | undefined {
  if (this.query !== CHAIN_QUERY) return undefined;
  const loaders = this.loaders.slice(this.loaderIndex + 1);
  const at = loaders.findIndex(({ path: loader }) => isCssLoader({ loader }));
  const shaper = loaders[0]?.path === require.resolve('./exports') ? loaders[0] : undefined;
  const chain: Chain | undefined = shaper && {
    file: this.resourcePath,
    named: (shaper.options as { named?: boolean } | undefined)?.named !== false,
    request: remaining.split('!').slice(at).join('!'),
  };
  return `export const chain = ${JSON.stringify(chain)};`;
}

export default function constantsLoader(this: Context, code: string): string {
  const shaped = sheets().readShaped(code);
  if (this.query === CLASSES_QUERY) return classesModule(this, code, shaped?.locals);
  const found: Found | undefined = shaped && { file: this.resourcePath, ...shaped };
  Object.assign(this._module?.buildInfo ?? {}, { [FOUND_KEY]: found });
  // A bundler could inline a plain value, and then leave the module out with its CSS.
  return found ? 'export default {};' : code;
}

/** Lightning CSS drops a rule that is empty or invalid. A word that the host has then not named stays as it is. */
function classesModule(context: Context, code: string, locals: Found['locals'] | undefined): string {
  const { resourcePath: file, resourceQuery } = context;
  const rule = plainRuleOf(context, file, resourceQuery);
  const words = rule && sheets().foreseeForCssLoader(rule, file)?.__classes;
  return locals
    ? `export default ${objectOf({ ...words, ...sheet(locals).__classes })};`
    : `${code}\nmodule.exports = Object.assign(${objectOf({ ...words })}, module.exports.__classes);`;
}
