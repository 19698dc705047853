/** tsdown takes the same list of plugins as Vite. There, this one puts those for Rolldown alone in the list's place. */
import path from 'node:path';
import type { Plugin, Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { type CompilerOptions, type Options, StyleError } from '../core';
import { compilersOf, projectFolder } from './host';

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
    name: 'scoped-styles:tsdown',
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
      const others = (await flatten(given.plugins)).filter(({ name }) => !name?.startsWith('scoped-styles:'));
      return { ...given, plugins: [...own, ...others] };
    },
  };
}

async function flatten(given: Rolldown.InputOptions['plugins']): Promise<Rolldown.Plugin[]> {
  const settled = await given;
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat();
  return settled ? [settled as Rolldown.Plugin] : [];
}
