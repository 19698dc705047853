import { withoutComments } from './masked-text';

const IMPORT =
  /@(import|use|forward|require)\b\s*(?:\([\w\s,]*\)\s*)?((?:(?:url\(\s*)?(?:"[^"\n]*"|'[^'\n]*')\)?(?:\s*,\s*)?)+|[^\s;]+)([^;\n]*)/g;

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
      request: request.replace(/^["']|["']$/g, ''),
    })),
  );
}
