/** Hosts join sheets end to end. A statement such as `@layer a, b` that lacks its `;` then takes the next sheet's first rule. */
import { mask } from './masked-text';

/** The statements that end a sheet, masked. Empty if it ends in a block. */
function lastStatements(css: string): string {
  if (css.trimEnd().endsWith('}')) return '';
  const masked = mask(css);
  const end = masked.slice(masked.lastIndexOf('}') + 1);
  return /^\s*@[^{]*$/.test(end) ? end : '';
}

/** Adds the last `;`, which compressed CSS leaves out. */
export function terminated(css: string): string {
  const end = lastStatements(css).trim();
  return end && !end.endsWith(';') ? `${css};` : css;
}

/** Where each `@layer` statement starts and ends that an earlier one has already made. */
export function repeatedLayerStatements(css: string): [start: number, end: number][] {
  const seen = new Set<string>();
  let depth = 0;
  return [...mask(css).matchAll(/\\.|[{}]|@layer\s[^{};]*;/g)].flatMap(({ 0: text, index }) => {
    if (text === '{' || text === '}') depth += text === '{' ? 1 : -1;
    if (depth > 0 || !text.startsWith('@')) return [];
    return seen.has(text) ? [[index, index + text.length] as [number, number]] : (seen.add(text), []);
  });
}

/** Adds a rule that a later step removes. If it came last, PostCSS would drop the `;` before it too. */
export function withTemporaryRule(given: string, rule: string): string {
  const css = terminated(given);
  const offset = css.length - lastStatements(css).length;
  // No space goes before it: Next moves an `@import` of an address up only if the sheet starts with it.
  return css.slice(0, offset) + rule + css.slice(offset);
}
