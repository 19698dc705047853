/** Spells a path that a partial wrote so that it holds from the sheet's own folder. */
import path from 'node:path';
import { familyOf } from '../base/languages';
import { isRelative, relativePath, requestFor } from '../base/paths';
import { lookUp } from '../files/look-up';
import type { SheetReader } from '../read/sheet-reader';
import { resolveFile } from '../resolve/resolver';

/** Where a request in compiled CSS was written. */
export interface Origin {
  /** The files that it may come from, the likeliest first. */
  files: string[];
  /** Set when the compiler puts a partial's folder before aliases and package requests too. */
  mayBePrefixed?: boolean;
}

/** The URL that reaches, from the sheet, what `request` names in the first of its origin's files that has it. */
export function fixUrl(reader: SheetReader, request: string, origin: Origin): string {
  const folder = path.dirname(reader.file);
  for (const [spelling, from] of readings(reader, request, origin)) {
    const file =
      reader.foundByHost(spelling, from) ??
      resolveFile(reader.project, { request: spelling, from, kind: 'asset' });
    if (file)
      return file === lookUp(path.join(folder, spelling), 'asset') && spelling === request
        ? request
        : requestFor(folder, file);
  }
  const [writer = reader.file] = origin.files;
  // The host reports it, or serves it by means of its own.
  return path.dirname(writer) === folder || !isRelative(request)
    ? request
    : requestFor(folder, path.resolve(path.dirname(writer), request));
}

/** The same for an import. `false` stands for one that is redirected to nothing. */
export function fixRequest(reader: SheetReader, request: string, origin: Origin): string | false {
  if (request.includes('?') || request.includes('!')) return request;
  const kind = familyOf(request) ?? 'css';
  for (const [spelling, from] of readings(reader, request, origin)) {
    const file = reader.locate(spelling, from, kind);
    if (file === undefined) continue;
    if (file === false) return false;
    const folder = path.dirname(reader.file);
    // A package request stays one, since PostCSS plugins such as Tailwind know theirs by name.
    const isPackage =
      !isRelative(request) &&
      !/^[~/]/.test(request) &&
      file.replaceAll('\\', '/').includes(`/node_modules/${request.split('/')[0]}/`);
    const isAsWritten =
      file ===
      (isPackage
        ? resolveFile(reader.project, { request, from, kind })
        : lookUp(path.join(folder, request), 'asset'));
    return isAsWritten && !request.startsWith('/') ? request : requestFor(folder, file);
  }
  return request;
}

/** Each way to read a request, with the file that it is then read from. */
function* readings(
  reader: SheetReader,
  request: string,
  origin: Origin,
): Generator<[request: string, from: string]> {
  for (const from of new Set([...origin.files, reader.file])) {
    yield [request, from];
    if (request.includes('%')) yield [request.replace(/(%[\da-f]{2})+/gi, decodeSafely), from];
  }
  if (!origin.mayBePrefixed) return;
  for (const partial of reader.texts.keys()) {
    const prefix = `${relativePath(path.dirname(reader.file), path.dirname(partial))}/`;
    if (request.startsWith(prefix)) yield [request.slice(prefix.length), partial];
  }
}

function decodeSafely(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}
