import { messageOf, type Place, placeAt } from './errors';

/** Where `JSON.parse` stopped with this error. */
export function placeOfJsonError(error: unknown, file: string, text: string): Place {
  const offset = /JSON at position (\d+)/.exec(messageOf(error))?.[1];
  return placeAt(file, text, offset ? Number(offset) : faultIn(text));
}

/** Node gives no position for an unexpected token. So this finds the shortest start of the text that has one. */
function faultIn(text: string): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    try {
      JSON.parse(text.slice(0, middle + 1));
      low = middle + 1;
    } catch (error) {
      if (/^Unexpected token/.test(messageOf(error))) high = middle;
      else low = middle + 1;
    }
  }
  return low;
}
