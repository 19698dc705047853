import { withoutComments } from './masked-text';

const IMPORT =
  /@(import|use|forward|require)\b\s*(?:\([\w\s,]*\)\s*)?((?:(?:url\(\s*)?(?:"[^"\n]*"|'[^'\n]*')\)?(?:\s*,\s*)?)+|[^\s;]+)([^;\n]*)/g;
const LINK = /(?:\bcomposes\s*:|@value\b)[^;{}]*?\bfrom\s+["']([^"']+)["']/g;

const SCRIPT_REQUEST = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;

export interface WrittenImport {
  rule: string;
  request: string;
  /** What follows the request, such as `as *`. */
  rest: string;
}

/** The imports in a sheet of any language, found without compiling it. */
export function importsIn(text: string): WrittenImport[] {
  if (!/@(import|use|forward|require)\b/.test(text)) return [];
  return [...withoutComments(text).matchAll(IMPORT)].flatMap(([, rule = '', list = '', rest = '']) =>
    (list.match(/"[^"]*"|'[^']*'/g) ?? [list]).map((request) => ({
      rule,
      rest,
      request: request.replace(/^["']|["']$/g, '').replace(/^url\((.*)\)$/i, '$1'),
    })),
  );
}

/** The requests of all sheets that CSS needs: by `@import`, `composes` and `@value`. */
export function linksIn(css: string): string[] {
  return [...importsIn(css).map(({ request }) => request), ...composedIn(css)];
}

/** Those by `composes` and `@value` alone. */
export function composedIn(css: string): string[] {
  const linked = css.includes('from') ? withoutComments(css).matchAll(LINK) : [];
  return Array.from(linked, ([, request = '']) => request);
}

/** What a script or a component seems to import. */
export function requestsInScript(text: string): string[] {
  return Array.from(text.matchAll(SCRIPT_REQUEST), ([, request = '']) => request);
}

/** What each `url()` holds, without its quotes. */
export function urlsIn(text: string): string[] {
  return Array.from(text.matchAll(/\burl\(\s*["']?([^"')\s]+)/gi), ([, url = '']) => url);
}
