/** Makes scripts that parse from one that is being typed, and keeps what stands at the cursor. */
import { SHEET_MENTION } from '../../core/base/languages';
import { RUNTIME } from '../../core/script/class-strings/class-attributes';

/** How far before the cursor an attribute or a call may start. */
const REACH = 4000;
const MOST_PIECES = 6;
const IMPORT =
  /(?<=^|;)[ \t]*(?:import\b[\w$\s,{}*]*(["'])[^"'\n]+\1|(?:(?:const|let|var)\b[\w$\s,:{}]+=\s*)?require\((["'])[^"'\n]+\2\))/gm;
const OPENING = /(?<![\w$.-])(?:([\w$-]+)=["'{]|([\w$.]+)\()/g;
const LOOKUP = /(?<![\w$.])[\w$]+\s*(?:\??\.\s*|(?:\?\.)?\[\s*["'`])[\w$-]*$/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '"': '"', "'": "'", '`': '`' };

/** The signs that would close what is open in a piece of code, the innermost first. With `isOne`, none once all has been closed. */
function closersOf(code: string, isOne = false): string[] {
  const open: string[] = [];
  for (let at = 0; at < code.length; at++) {
    const sign = code.charAt(at);
    const inner = open[0] ?? '';
    if (sign === inner) {
      open.shift();
      if (isOne && open.length === 0) break;
    } else if (/["'`]/.test(inner)) {
      if (sign === '\\') at++;
      else if (inner === '`' && code.startsWith('${', at)) open.unshift(CLOSERS[code.charAt(++at)] as string);
    } else if (code.startsWith('//', at) || code.startsWith('/*', at)) {
      at = code.indexOf(code[at + 1] === '/' ? '\n' : '*/', at + 2);
      if (at < 0) return [];
    } else if (sign in CLOSERS) open.unshift(CLOSERS[sign] as string);
  }
  return open;
}

/** The endings to try. A choice or a key may lack its second half. */
function endingsOf(closers: string[]): string[] {
  const inString = /["'`]/.test(closers[0] ?? '') ? 1 : 0;
  return [closers.join(''), closers.toSpliced(inString, 0, ':0').join('')];
}

/** The whole script, with what is open on the cursor's line closed. `before` ends with the word at the cursor. */
export function withLineClosed(before: string, after: string): string[] {
  const closers = closersOf(before.slice(before.lastIndexOf('\n') + 1));
  return closers.length > 0
    ? endingsOf(closers).map((ending) => before + ending + after.replace(/^.*/, ''))
    : [];
}

/** The script's imports with one attribute, call or lookup that is open at the cursor, the innermost first. */
export function piecesAround(before: string, text: string): string[] {
  const near = before.slice(-REACH);
  const lookup = LOOKUP.exec(near.slice(-200))?.[0];
  const pieces = openings(near).flatMap(({ index, isAttribute, codes }) => {
    const tag = [...near.slice(0, index).matchAll(/<([\w$.]+)\s/g)].at(-1)?.[1];
    return !isAttribute ? codes : tag ? codes.map((code) => `<${tag} ${code} />`) : [];
  });
  const imports = importsIn(text);
  return [...(lookup ? [lookup + closersOf(lookup).join('')] : []), ...pieces].map((code) => imports + code);
}

/** The same for each open call of a helper, as a class string. Its result may not be in use yet. */
export function helperCallsAround(before: string, text: string, helpers: string[]): string[] {
  return openings(before.slice(-REACH))
    .filter(({ callee }) => helpers.includes(callee?.split('.').at(-1) ?? ''))
    .flatMap(({ codes }) => codes)
    .map((code) => `${importsIn(text)}import { scoped as _scoped } from '${RUNTIME}';\n_scoped(${code})`);
}

function openings(near: string): { index: number; isAttribute: boolean; callee?: string; codes: string[] }[] {
  const found = [...near.matchAll(OPENING)].reverse().flatMap(({ 1: attribute, 2: callee, index }) => {
    const code = near.slice(index);
    const closers = closersOf(code, true);
    const codes = endingsOf(closers).map((ending) => code + ending);
    return closers.length > 0 ? [{ index, isAttribute: attribute !== undefined, callee, codes }] : [];
  });
  return found.slice(0, MOST_PIECES);
}

/** Those that bear on classes. Any other may be the broken part. */
function importsIn(text: string): string {
  const all = text.replace(/^[ \t]*\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/gm, '').match(IMPORT) ?? [];
  const wanted = all.filter(
    (code) => SHEET_MENTION.test(code) || code.includes(RUNTIME) || /clsx|class/.test(code),
  );
  return wanted.map((code) => `${code};\n`).join('');
}
