/** Next and Jest do not tell a config where it is. These find its file, until a loader or a transformer is told. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { CODE_FOLDER } from '../base/own-package';
import { isInside } from '../base/paths';

function pathsOf(names: (string | null | undefined)[]): string[] {
  const files = names.map((name) => (name?.startsWith('file:') ? fileURLToPath(name) : (name ?? '')));
  return files.filter((file) => path.isAbsolute(file) && !isInside(CODE_FOLDER, file));
}

/** The files on the call stack, the innermost first, without this package's. */
export function callingFiles(): string[] {
  const { stackTraceLimit, prepareStackTrace } = Error;
  try {
    Error.stackTraceLimit = 100;
    Error.prepareStackTrace = (_error, sites) => sites.map((site) => site.getFileName());
    const names: unknown = new Error('where').stack;
    return Array.isArray(names) ? pathsOf(names) : [];
  } finally {
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  }
}

/**
 * Every script that Node has parsed. An ES module that only re-exports a config is on no stack, but it is parsed
 * before its imports run. This is slow, so it comes last.
 */
export function parsedFiles(): string[] {
  const urls: string[] = [];
  try {
    const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    session.disconnect();
  } catch {
    // Node can be built without its inspector.
  }
  return pathsOf(urls);
}
