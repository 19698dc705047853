/** What `import` gets for a sheet, on whichever thread Node asks. */
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { staticFile } from '../../core/base/own-package';
import { esModuleCode } from '../../core/modules/export-code';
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

export function isSheetUrl(registration: Registration, url: string): boolean {
  return url.startsWith('file:') && registration.takes(url);
}

export function localsAt(registration: Registration, url: string): Record<string, string> {
  const file = fileURLToPath(url);
  return registration.ignores(file) ? {} : registration.load(file);
}

export function sourceAt(registration: Registration, url: string): string | undefined {
  if (!isSheetUrl(registration, url)) return undefined;
  return esModuleCode(localsAt(registration, url), registration.project().settings.modules?.namedExport);
}
