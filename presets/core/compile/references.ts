import path from 'node:path';
import type { AtRule, Declaration } from 'postcss';
import { familyOf } from '../base/languages';
import { isRelative, relativePath, requestFor } from '../base/paths';
import { lookUp } from '../files/look-up';
import { resolveFile } from '../resolve/resolver';
import type { Job } from '../read/sheet-reader';
import type { Sheet } from './compiled-sheet';
import { cssString, HAS_URL, isLocal, parseImport, walkUrls } from '../syntax/urls';

const FROM_CLAUSE = /(\bfrom\s+)(["'])(.+?)\2/g;

export function hasReferences(css: string): boolean {
  return HAS_URL.test(css) || /@import\b|\bfrom\s+["']/i.test(css);
}

/**
 * Makes what compiled CSS still refers to reachable from the sheet's own folder by any host: paths that a partial
 * wrote, `~`, aliases and redirects.
 */
export function fixReferences(sheet: Sheet): void {
  const { job, root } = sheet;
  // Less and Stylus move URLs as they compile. Sass leaves that to the source map.
  const originsOf = (node: Declaration | AtRule): string[] =>
    job.family === 'sass' ? sheet.originsOf(node) : [job.file];
  walkUrls(root, (declaration) => (request) => fixUrl(job, request, originsOf(declaration)));

  root.walkAtRules(/^import$/i, (rule) => {
    const { request = '', conditions } = parseImport(rule) ?? {};
    const fixed = isLocal(request) ? fixRequest(job, request, originsOf(rule)) : request;
    if (fixed === false) rule.remove();
    else if (fixed !== request) rule.params = `${cssString(fixed)} ${conditions}`.trim();
  });

  const fixClauses = (text: string): string =>
    text.replace(FROM_CLAUSE, (whole, keyword: string, _quote, request: string) => {
      const fixed = fixRequest(job, request, [job.file]);
      return fixed && fixed !== request ? keyword + cssString(fixed) : whole;
    });
  root.walkDecls(/^composes$/i, (declaration) => void (declaration.value = fixClauses(declaration.value)));
  root.walkAtRules('value', (rule) => void (rule.params = fixClauses(rule.params)));
}

/** The URL that reaches, from the sheet, what `request` names in the first of `origins` that has it. */
export function fixUrl(job: Job, request: string, origins: string[]): string {
  const folder = path.dirname(job.file);
  for (const [spelling, from] of readings(job, request, origins)) {
    const file = resolveFile(job.project, { request: spelling, from, kind: 'asset' });
    if (file)
      return file === lookUp(path.join(folder, spelling), 'asset') && spelling === request
        ? request
        : requestFor(folder, file);
  }
  const [origin = job.file] = origins;
  // The host reports it, or serves it by means of its own.
  return path.dirname(origin) === folder || !isRelative(request)
    ? request
    : requestFor(folder, path.resolve(path.dirname(origin), request));
}

function fixRequest(job: Job, request: string, origins: string[]): string | false {
  if (request.includes('?') || request.includes('!')) return request;
  const kind = familyOf(request) ?? 'css';
  for (const [spelling, from] of readings(job, request, origins)) {
    const file = job.locate(spelling, from, kind);
    if (file === undefined) continue;
    if (file === false) return false;
    const folder = path.dirname(job.file);
    // A package request stays one, since PostCSS plugins such as Tailwind know theirs by name.
    const isPackage =
      !isRelative(request) &&
      !request.startsWith('~') &&
      file.replaceAll('\\', '/').includes(`/node_modules/${request.split('/')[0]}/`);
    const isAsWritten =
      file ===
      (isPackage
        ? resolveFile(job.project, { request, from, kind })
        : lookUp(path.join(folder, request), 'asset'));
    return isAsWritten ? request : requestFor(folder, file);
  }
  return request;
}

/** Each way to read a request, with the file that it is then read from. */
function* readings(job: Job, request: string, origins: string[]): Generator<[request: string, from: string]> {
  for (const from of new Set([...origins, job.file])) {
    yield [request, from];
    if (request.includes('%')) yield [request.replace(/(%[\da-f]{2})+/gi, decodeSafely), from];
  }
  if (job.family !== 'less') return;
  // Less puts a partial's folder before aliases and package requests too.
  for (const partial of job.texts.keys()) {
    const prefix = `${relativePath(path.dirname(job.file), path.dirname(partial))}/`;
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
