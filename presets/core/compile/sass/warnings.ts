/** Sass quotes the line that it warns of, which may start with text that the preset has put there. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Logger, SourceLocation, SourceSpan } from 'sass';
import type { SheetReader } from '../../read/sheet-reader';
import { unshift } from '../../syntax/shifts';
import { SCHEME } from './sharing';

const FRAME = /^(.+?) (\d+):(\d+)(?= )/gm;

/** A logger that gives `own`, or else the console, each warning in the user's own text. */
export function trueLogger(reader: SheetReader, own: Logger | undefined): Logger {
  return {
    debug: own?.debug?.bind(own),
    warn(message, details) {
      const span = details.span && trueSpan(reader, details.span);
      const stack = details.stack && trueStack(reader, details.stack);
      if (own?.warn) return own.warn(message, { ...details, span, stack });
      const id = details.deprecation ? details.deprecationType?.id : undefined;
      const title = `${details.deprecation ? 'DEPRECATION ' : ''}WARNING${id ? ` [${id}]` : ''}`;
      const frames = stack?.trimEnd().replace(/^/gm, '    ');
      process.stderr.write(
        `${[`${title}: ${message}`, span && excerpt(span), frames].filter(Boolean).join('\n')}\n\n`,
      );
    },
  };
}

function trueSpan(reader: SheetReader, span: SourceSpan): SourceSpan {
  const file = span.url?.protocol === 'file:' ? fileURLToPath(span.url.href) : '';
  const lines = reader.texts.get(file)?.split('\n');
  if (!lines) return span;
  const move = (at: SourceLocation): SourceLocation => {
    const [line, column] = unshift(reader.shifts.get(file) ?? [], at.line, at.column);
    return {
      line,
      column,
      offset: lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, column),
    };
  };
  const [start, end] = [move(span.start), move(span.end)];
  return {
    url: span.url,
    text: span.text,
    start,
    end,
    context: `${lines.slice(start.line, end.line + 1).join('\n')}\n`,
  };
}

function trueStack(reader: SheetReader, stack: string): string {
  const frames = stack.split('\n').filter((frame) => !frame.startsWith(SCHEME));
  return frames.join('\n').replace(FRAME, (_frame, written: string, line: string, column: string) => {
    const name = written.replace(/\?shared$/, '');
    const file = name.startsWith('file:') ? fileURLToPath(name) : path.resolve(name);
    const [trueLine, trueColumn] = unshift(reader.shifts.get(file) ?? [], +line - 1, +column - 1);
    return `${name} ${trueLine + 1}:${trueColumn + 1}`;
  });
}

function excerpt({ start, end, context = '' }: SourceSpan): string {
  const [text = ''] = context.split('\n');
  const gutter = ' '.repeat(String(start.line + 1).length);
  const width = Math.max(1, (end.line === start.line ? end.column : text.length) - start.column);
  return `\n${start.line + 1} | ${text}\n${gutter} | ${' '.repeat(start.column)}${'^'.repeat(width)}`;
}
