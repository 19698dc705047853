/** Has Node or jiti load a user's config, tokens or PostCSS config. Node's `import` would keep an edited file's old values. */
import os from 'node:os';
import path from 'node:path';
import type { Jiti, JitiOptions, ModuleCache, TransformOptions } from 'jiti' with {
  'resolution-mode': 'import',
};
import { messageOf, type Place, StyleError } from '../base/errors';
import { digest } from '../base/hash';
import { placeOfJsonError } from '../base/json';
import { lazyEsm, requireIn } from '../base/loading';
import { escapeRegExp, isRelative } from '../base/paths';
import { isFolder } from '../files/ask';
import { asOwn, unrecorded } from '../files/inputs';
import { isInEsPackage } from '../files/packages';
import { readCode, readText, refuseOtherEncodings, startsAsUtf16 } from '../files/text';
import { isProjectScript, noteScript, setModulesAside, withHints } from '../files/user-code';
import { withoutComments } from '../syntax/masked-text';
import { INTEROP, INTEROP_ID, withNodeInterop } from './interop';

const jiti = lazyEsm<typeof import('jiti')>('jiti');

/** Finds a file of the project by a request that is no path, such as an alias. */
type FindOwn = (request: string) => string | false | undefined;

/** The exports of a JS, TS or JSON file. Each call runs it afresh, with the project's files that it imports. */
export function loadUserFile(root: string, file: string, findOwn?: FindOwn): unknown {
  const modules: ModuleCache = {};
  const restore = setModulesAside(root);
  try {
    return load({ root, modules, findOwn }, file);
  } finally {
    restore();
    for (const loaded of Object.keys(modules))
      if (loaded !== file && isProjectScript(root, path.normalize(loaded)))
        noteScript(path.normalize(loaded));
  }
}

interface Loading {
  root: string;
  modules: ModuleCache;
  findOwn?: FindOwn;
}

function load(loading: Loading, file: string): unknown {
  const { root, modules } = loading;
  const isData = /\.json$/i.test(file);
  const source = (isData ? readText : readCode)(file, root);
  refuseOtherEncodings(withoutComments(source), file, root);
  try {
    if (isData) return source.trim() ? JSON.parse(source) : {};
    if (modules[file]) return modules[file].exports;
    // Left to Node, CommonJS would not load TypeScript, and would keep an ES module for good.
    const forceTranspile = /\b(require|import|export)\b/.test(source) || undefined;
    if (!forceTranspile && isCommonJs(file)) return withHints(() => requireIn(root)(file));
    const loader = jitiFor(loading, file);
    return withHints(() => loader.evalModule(source, { filename: file, forceTranspile, cache: modules }));
  } catch (cause) {
    if (cause instanceof StyleError) throw cause;
    const reason = `this file failed to load: ${messageOf(cause).split('\n')[0]?.trim()}`;
    const place = isData ? placeOfJsonError(cause, file, source) : placeInStack(cause, root, file);
    throw new StyleError(reason, { root, ...place }, { cause });
  }
}

/** Whether Node reads it so, which spares a process the loading of jiti. */
function isCommonJs(file: string): boolean {
  return (
    !startsAsUtf16(file) &&
    (file.endsWith('.cjs') || (file.endsWith('.js') && !unrecorded(() => isInEsPackage(file))))
  );
}

function jitiFor(loading: Loading, file: string): Jiti {
  const { root, findOwn } = loading;
  const { createJiti } = jiti();
  const ownFile = (request: string): string | undefined => {
    const found = !isRelative(request) && !path.isAbsolute(request) && asOwn(() => findOwn?.(request));
    return found && isProjectScript(root, found) ? found : undefined;
  };
  const virtualModules = new Proxy(
    {},
    {
      has: (_none, id: string) => id === INTEROP_ID || ownFile(id) !== undefined,
      get: (_none, id: string) =>
        id === INTEROP_ID ? INTEROP : asOwn(() => load(loading, ownFile(id) ?? id)),
    },
  );
  const options: JitiOptions = { interopDefault: false, moduleCache: false };
  const transform = (given: TransformOptions): { code: string } => {
    // Node loads a package, once for the process.
    if (!given.ts && given.filename !== file && !isProjectScript(root, path.normalize(given.filename ?? '')))
      return { code: `module.exports = require('${INTEROP_ID}').requireByNode(__filename);` };
    const babel = createJiti(file, { ...options, fsCache: false });
    return { code: withNodeInterop(babel.transform({ ...given, interopDefault: true })) };
  };
  // Its cache spares each process the loading of Babel.
  const installed = path.join(root, 'node_modules');
  const folder = unrecorded(() => isFolder(installed)) ? path.join(installed, '.cache') : os.tmpdir();
  const fsCache = path.join(
    folder,
    `scoped-styles-jiti-${digest(String(jitiFor) + String(withNodeInterop), 8)}`,
  );
  return createJiti(file, { ...options, fsCache, transform, virtualModules });
}

/** The innermost place in the project's own scripts. */
function placeInStack(error: unknown, root: string, file: string): Place {
  const { stack = '' } = Object(error) as Partial<Error>;
  const places = stack.matchAll(
    new RegExp(`(${escapeRegExp(path.dirname(file)).replaceAll('\\\\', '[\\\\/]')}[^:\n]*):(\\d+)`, 'g'),
  );
  const [, found = file, line] =
    [...places].find(([, each = '']) => isProjectScript(root, path.normalize(each))) ?? [];
  return { file: path.normalize(found), line: Number(line) || undefined };
}
