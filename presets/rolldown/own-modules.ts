/**
 * A library's output must not import the preset, and its `external` may keep any name or any path in node_modules.
 * So scripts ask for a neighbour that does not exist, and get a virtual module.
 */
import type { Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { OWN_MODULES, type OwnModule, readBytes } from '../core';

const NAME = /scoped-styles-(runtime|empty)$/;

export function bundledRequest(module: OwnModule): string {
  return `./scoped-styles-${module}`;
}

export function ownModulesPlugin(): Rolldown.Plugin {
  return {
    name: 'scoped-styles:own-modules',
    resolveId: {
      order: 'pre',
      filter: { id: new RegExp(`^\\./${NAME.source}`) },
      handler: (source) => ({ id: `\0${source.slice(2)}`, external: false, moduleSideEffects: false }),
    },
    load: {
      filter: { id: new RegExp(`^\0${NAME.source}`) },
      handler: (id) => readBytes(OWN_MODULES[NAME.exec(id)?.[1] as OwnModule]).toString(),
    },
  };
}
