import Module from 'node:module';
import path from 'node:path';
import { staticFile } from '../../core/base/own-package';
import { sheet } from '../../runtime/sheet';
import type { Registration } from './registration';

type Handler = (module: NodeJS.Module, file: string) => void;

/** Node 20 has no public way to change how `require` resolves and loads. */
const loader = Module as unknown as {
  _extensions: Record<string, Handler | undefined>;
  _cache: Record<string, unknown>;
  _resolveFilename(request: string, parent?: NodeJS.Module, ...rest: unknown[]): string;
};

/** Gives the function that removes the hook. */
export function hookRequire(registration: Registration): () => void {
  const { _extensions: handlers, _resolveFilename: resolveFilename } = loader;
  const extensions = registration.extensions.flatMap((name) => [name, name.toUpperCase()]);
  const earlier = extensions.map((name) => Object.getOwnPropertyDescriptor(handlers, name));
  const loaded = new Set<string>();
  let isActive = true;

  for (const name of extensions) {
    const previous = handlers[name];
    const value: Handler = (module, file) => {
      if (registration.ignores(file)) return previous?.(module, file);
      module.exports = sheet(registration.load(file), registration.project().settings.modules?.namedExport);
      if (registration.devMode) Reflect.deleteProperty(loader._cache, file);
      else loaded.add(file);
    };
    // Hidden, or `require('./button')` could find button.css.
    Object.defineProperty(handlers, name, { value, configurable: true, writable: true, enumerable: false });
  }

  const resolve: typeof resolveFilename = (request, parent, ...rest) => {
    const from = parent?.filename ?? path.resolve('index.js');
    const file = isActive && registration.takes(request) ? registration.resolve(request, from) : undefined;
    return file === false
      ? staticFile('empty.js')
      : (file ?? resolveFilename.call(Module, request, parent, ...rest));
  };
  loader._resolveFilename = resolve;

  return () => {
    isActive = false;
    if (loader._resolveFilename === resolve) loader._resolveFilename = resolveFilename;
    for (const file of loaded) Reflect.deleteProperty(loader._cache, file);
    extensions.forEach((name, index) => {
      Reflect.deleteProperty(handlers, name);
      if (earlier[index]) Object.defineProperty(handlers, name, earlier[index]);
    });
  };
}
