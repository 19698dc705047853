import { extendChain } from '../chain/extend';
import type { Chain } from '../chain/types';
import type { Options } from '..';
import { StyleError } from '../core';

/** The parts of Rsbuild's plugin API that are used here. */
interface Api {
  context: { rootPath: string };
  modifyBundlerChain(hook: {
    order: 'post';
    handler(
      chain: Chain,
      utils: { environments: object; environment: { tsconfigPath?: string; config: { css?: unknown } } },
    ): void;
  }): void;
}

/** Adds the preset to Rsbuild, after the rules of every other plugin. */
export function pluginScopedStyles(options?: Options): { name: string; setup(api: Api): void } {
  return {
    name: 'scoped-styles',
    setup(api) {
      api.modifyBundlerChain({
        order: 'post',
        handler(chain, { environments, environment }) {
          if (environment.config.css) {
            throw new StyleError(
              'Rsbuild\'s option "css" turns on its built-in CSS, and the preset needs css-loader to link names. Remove "css", and give its settings in "output.cssModules".',
            );
          }
          const isPartial = Object.keys(environments).length > 1;
          const facts = { tsconfig: environment.tsconfigPath };
          extendChain(chain, options, { name: 'Rsbuild', root: api.context.rootPath, isPartial, facts });
        },
      });
    },
  };
}
