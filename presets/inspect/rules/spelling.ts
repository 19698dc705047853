import { distance } from 'fastest-levenshtein';

/** Tailwind's utilities, by their whole name or by the stem before a value. */
const UTILITY = new RegExp(
  '^-?(' +
    'flex|grid|block|inline|hidden|table|contents|container|static|fixed|absolute|relative|sticky|visible|invisible|' +
    'collapse|isolate|italic|underline|overline|uppercase|lowercase|capitalize|truncate|antialiased|border|rounded|' +
    'shadow|ring|outline|blur|filter|transition|transform|resize|grow|shrink|group|peer|prose|dark|invert|sepia|ordinal' +
    ')$|^-?(' +
    '[mp][xytrblse]?|[whz]|min|max|size|gap|space|text|font|leading|tracking|bg|from|via|to|border|rounded|shadow|ring|' +
    'outline|flex|grid|col|row|order|items|justify|content|self|place|top|right|bottom|left|inset|overflow|object|' +
    'opacity|cursor|select|basis|aspect|list|line|align|whitespace|break|divide|fill|stroke|scale|rotate|translate|' +
    'duration|ease|delay|animate|transition|inline|sr' +
    ')-(\\d|\\[|(auto|full|none|screen|px|x|y|[trbl]|\\d?xs|sm|md|lg|\\d?xl|base|center|start|end|left|right|between|' +
    'around|col|cols|row|rows|span|wrap|bold|semibold|medium|light|normal|white|black|hidden|block|flex|only|pointer)\\b|\\w+-\\d)',
);

/** Whether a word looks like a utility class, which no sheet of the project defines. */
export function isUtility(word: string): boolean {
  return UTILITY.test(word) || /[^\w\-\xa1-\uffff]/.test(word);
}

/** The name that `word` is most likely a slip for, if any is close enough. */
export function nearest(
  word: string,
  names: Iterable<string>,
  allowed = word.length < 3 ? 0 : word.length < 8 ? 1 : 2,
): string | undefined {
  let best: [name: string, cost: number] | undefined;
  for (const name of names) {
    const cost = Math.min(
      distance(word.toLowerCase(), name.toLowerCase()),
      isSwap(word, name) ? 1 : Infinity,
    );
    if (cost <= allowed && cost < (best?.[1] ?? Infinity)) best = [name, cost];
  }
  return best?.[0];
}

/** Whether two letters of `name` have changed places. */
export function isSwap(word: string, name: string): boolean {
  const at = [...word].findIndex((letter, index) => letter !== name[index]);
  return at >= 0 && word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2) === name;
}
