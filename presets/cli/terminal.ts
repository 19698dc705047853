import { styleText } from 'node:util';

const QUIET_MS = 500;

export function paint(
  color: 'red' | 'yellow' | 'bold',
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors() ? styleText(color, text, { validateStream: false }) : text;
}

/** Hands on each item, with a counter on a terminal once that has taken a while. The work may add items. */
export function* withProgress<T>(label: string, items: Iterable<T>): Iterable<T> {
  const { stderr } = process;
  let due = Date.now() + QUIET_MS;
  let isShown = false;
  let done = 0;
  for (const item of items) {
    if (stderr.isTTY && Date.now() > due) {
      stderr.write(`\r${label} ${done}/${[...items].length}`);
      [due, isShown] = [Date.now() + 100, true];
    }
    yield item;
    done++;
  }
  if (isShown) stderr.write('\r\x1b[K');
}

/** Shows each step of long work. On a terminal, a step replaces the one before it. */
export function showSteps(): { say(line: string): void; end(): void } {
  const { stderr } = process;
  const say = (line: string): void =>
    void stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}` : `${line}\n`);
  return { say, end: () => (stderr.isTTY ? say('') : undefined) };
}
