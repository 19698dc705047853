/** What `import` gets for a sheet, on whichever thread Node asks. */
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { staticFile } from '../../core/base/own-package';
import { esModuleCode } from '../../core/modules/export-code';
import { identityOf } from '../../core/options/identity';
import type { Project } from '../../core/project/project';
import { sheet, type SheetExports } from '../../runtime/sheet';
import type { Registration } from './registration';

let loads = 0;

export function resolveUrl(registration: Registration, specifier: string, parent = ''): string | undefined {
  if (!registration.takes(specifier)) return undefined;
  const file = registration.resolve(
    specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier,
    parent.startsWith('file:') ? fileURLToPath(parent) : path.resolve('index.js'),
  );
  if (file === undefined) return undefined;
  // Node keeps each URL's module for good.
  return pathToFileURL(file || staticFile('empty.js')).href + (registration.devMode ? `?${loads++}` : '');
}

export function localsAt(registration: Registration, url: string): Record<string, string> {
  const file = fileURLToPath(url);
  return registration.ignores(file) ? {} : registration.load(file);
}

function exportsAt(registration: Registration, url: string): SheetExports {
  return sheet(localsAt(registration, url), registration.project().settings.modules?.namedExport);
}

export function sourceAt(registration: Registration, url: string): string | undefined {
  if (!url.startsWith('file:') || !registration.takes(url)) return undefined;
  return esModuleCode(exportsAt(registration, url));
}

/** The global symbol of the main thread's function that gives a sheet's exports. */
export const EXPORTS_KEY = 'scoped-styles.exports';

/** Equal for projects that resolve alike. */
export function resolutionOf({ root, settings }: Project): string {
  return identityOf([root, settings.alias, settings.redirects]);
}

/** A module with the right keys, whose values the main thread gives. */
export function forwardingCode(registration: Registration, url: string): string {
  const project = registration.project();
  const keys = Object.keys(exportsAt(registration, url));
  const json = JSON.stringify;
  return [
    `const all = globalThis[Symbol.for(${json(EXPORTS_KEY)})](${json(url)}, ${json(resolutionOf(project))});`,
    ...[...new Set(['default', '__classes', ...keys])].map(
      (key, index) => `const v${index} = all[${json(key)}]; export { v${index} as ${json(key)} };`,
    ),
  ].join('\n');
}
