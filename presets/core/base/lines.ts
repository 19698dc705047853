/** Goes between offsets and positions in one text, without reading it again. Lines and columns count from 0. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  positionOf(offset: number): [line: number, column: number] {
    const line = countBelow(this.starts, offset + 1) - 1;
    return [line, offset - (this.starts[line] ?? 0)];
  }

  offsetOf(line: number, column: number): number {
    return (this.starts[line] ?? 0) + column;
  }
}

/** How many of the sorted items are less than `limit`. */
export function countBelow<T extends number | string>(sorted: T[], limit: T): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as T) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Gives the place of an offset, as messages count it. */
export function placer(
  file: string,
  text: string,
): (offset: number) => { file: string; line: number; column: number } {
  let lines: Lines | undefined;
  return (offset) => {
    const [line, column] = (lines ??= new Lines(text)).positionOf(offset);
    return { file, line: line + 1, column: column + 1 };
  };
}
