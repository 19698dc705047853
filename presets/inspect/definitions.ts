import { traceSegment } from '@jridgewell/trace-mapping';
import { type Place, placeAt } from '../core/base/errors';
import { escapeRegExp } from '../core/base/paths';
import { readText } from '../core/files/text';
import { mask } from '../core/syntax/masked-text';
import type { Output } from '../core/syntax/print';
import { tracer } from '../core/syntax/source-maps';

/** Gives the place where the user wrote a name. `final` is what it became in the CSS. */
export function definitionFinder(
  root: string,
  file: string,
  { css, map }: Output,
): (written: string, final?: string) => Required<Place> {
  const traced = map && tracer(map);
  const texts = new Map<string, string>();
  const textOf = (source: string): string => {
    if (!texts.has(source))
      texts.set(source, mask(map?.sourcesContent?.[map.sources.indexOf(source)] ?? readText(source, root)));
    return texts.get(source) as string;
  };
  const find = (text: string, before: string, name: string, from = 0): number => {
    const pattern = new RegExp(`(?<=${before})${escapeRegExp(name)}(?![\\w-])`, 'g');
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? -1;
  };

  return (written, final = '') => {
    const inCss = final ? find(css, '[.#]|keyframes\\s+', final.split(' ')[0] ?? '') : -1;
    const { line, column } = placeAt(file, css, inCss);
    const [, index = -1, sourceLine = 0, sourceColumn = 0] =
      (inCss >= 0 && traced && traceSegment(traced, line - 1, column - 1)) || [];
    const source = map?.sources[index] ?? file;
    const text = textOf(source);
    if (index < 0) return placeAt(file, text, Math.max(0, find(text, '^|[^\\w$@-]', written)));
    // The map gives the start of the rule. A name that `&` or a loop builds is not written in it.
    const start = text.split('\n', sourceLine).reduce((sum, { length }) => sum + length + 1, sourceColumn);
    const exact = find(text, '[.#\\s]', written, start);
    return placeAt(source, text, exact >= 0 && !/[{;}]/.test(text.slice(start, exact)) ? exact : start);
  };
}
