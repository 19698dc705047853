/** tsdown takes the same list of plugins as Vite. There, this one puts those for Rolldown alone in the list's place. */
import path from 'node:path';
import type { Plugin, Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { type CompilerOptions, type Options, StyleError } from '../core';
import { compilersOf, projectFolder } from './host';

const NAME = 'scoped-styles:tsdown';

/** The parts of tsdown's resolved config that are used here. */
interface TsdownConfig {
  cwd: string;
  outDir: string;
  alias?: Record<string, string>;
  tsconfig?: string | false;
  watch?: unknown;
  css?: { preprocessorOptions?: Record<string, CompilerOptions> };
}

export function tsdownPlugin(
  options: Options | undefined,
): Plugin & { tsdownConfigResolved(config: TsdownConfig): void } {
  let isVite = false;
  let tsdown: TsdownConfig | undefined;
  return {
    name: NAME,
    configResolved: () => void (isVite = true),
    tsdownConfigResolved: (config) => void (tsdown = config),
    async options(given) {
      if (isVite || (this as Partial<typeof this>).environment) return undefined;
      if (!tsdown)
        throw new StyleError(
          'this plugin runs in Vite and in tsdown 0.21.10 or later, and this bundler is neither. Build the library with one of those.',
        );
      const { rolldownPlugins } = require('../rolldown') as typeof import('../rolldown');
      const { cwd, outDir, alias, tsconfig, watch, css } = tsdown;
      const own = rolldownPlugins(options, {
        root: projectFolder(cwd),
        outputs: [path.resolve(cwd, outDir)],
        alias,
        tsconfig: tsconfig || undefined,
        watching: Boolean(watch),
        compilers: compilersOf(css?.preprocessorOptions ?? {}),
      });
      // They come after tsdown's own, whose declarations must be made from the scripts as they are written.
      const plugins = (await flatten(given.plugins)).flatMap((plugin) =>
        plugin.name === NAME ? own : plugin.name?.startsWith('scoped-styles:') ? [] : [plugin],
      );
      return { ...given, plugins };
    },
  };
}

async function flatten(given: Rolldown.InputOptions['plugins']): Promise<Rolldown.Plugin[]> {
  const settled = await given;
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat();
  return settled ? [settled as Rolldown.Plugin] : [];
}
