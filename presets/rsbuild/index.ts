import { extendChain } from '../chain/extend';
import type { Chain } from '../chain/types';
import type { Options } from '..';
import { type Host, StyleError } from '../core';

interface Environment {
  name: string;
  tsconfigPath?: string;
  config: { css?: unknown; output: { cssModules: { localIdentName?: string } } };
}

/** The parts of Rsbuild's plugin API that are used here. */
interface Api {
  context: { rootPath: string; callerName?: string };
  isPluginExists(name: string, options: { environment: string }): boolean;
  modifyBundlerChain(hook: {
    order: 'post';
    handler(
      chain: Chain,
      utils: { environments: Record<string, { distPath: string }>; environment: Environment },
    ): void;
  }): void;
}

/** Adds the preset to Rsbuild or Rslib, after the rules of every other plugin. */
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
          const outputs = Object.values(environments).map(({ distPath }) => distPath);
          const facts = { tsconfig: environment.tsconfigPath, outputs, library: libraryOf(api, environment) };
          extendChain(chain, options, { name: 'Rsbuild', root: api.context.rootPath, isPartial, facts });
        },
      });
    },
  };
}

function libraryOf(api: Api, { name, config }: Environment): Host['library'] {
  if (api.context.callerName !== 'rslib') return undefined;
  return {
    hasOwnNames: config.output.cssModules.localIdentName !== undefined,
    isBundleless: api.isPluginExists('rsbuild:lib-css', { environment: name }),
  };
}
