/**
 * A script that has a sheet's names written into it imports the sheet through this loader, which comes after all those
 * of the sheet's rule. It takes the table of names out of the module, and hands it to the script's loader.
 */
import { sheets } from '../../core';
import type { Context } from '../../loader-api/context';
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
  const found: Found | undefined = shaped && { file: this.resourcePath, ...shaped };
  Object.assign(this._module?.buildInfo ?? {}, { [FOUND_KEY]: found });
  // A bundler could inline a plain value, and then leave the module out with its CSS.
  return found ? 'export default {};' : code;
}
