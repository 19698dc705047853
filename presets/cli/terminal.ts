import { styleText } from 'node:util';

const QUIET_MS = 500;

export function paint(
  color: 'red' | 'yellow' | 'bold',
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors() ? styleText(color, text, { validateStream: false }) : text;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** Runs `work` on each item, with a counter on a terminal once that has taken a while. */
export async function withProgress<T>(
  label: string,
  items: T[],
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  const { stderr } = process;
  let due = Date.now() + QUIET_MS;
  let isShown = false;
  for (const [index, item] of items.entries()) {
    if (stderr.isTTY && Date.now() > due) {
      stderr.write(`\r${label} ${index}/${items.length}`);
      [due, isShown] = [Date.now() + 100, true];
    }
    await work(item);
  }
  if (isShown) stderr.write('\r\x1b[K');
}
