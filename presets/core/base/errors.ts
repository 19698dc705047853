import { relativePath } from './paths';

/** A position in a user's file. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

export const PREFIX = '[scoped-styles]';

/** A mistake in a user's input. Its message is complete, so hosts are asked not to print a stack. */
export class StyleError extends Error {
  readonly hideStack = true;

  constructor(
    readonly reason: string,
    readonly place?: Place & { root: string },
    options?: ErrorOptions,
  ) {
    super(`${PREFIX} ${place ? `${formatPlace(place.root, place)}: ` : ''}${reason}`, options);
    this.stack = this.message;
    // Node prints an uncaught error's own properties.
    for (const key of ['reason', 'place', 'hideStack'])
      Object.defineProperty(this, key, { enumerable: false });
  }
}

/** It shows at a sheet, and is the same for every sheet, as when a compiler is missing. */
export class SetupError extends StyleError {}

/** `undefined` where the work meets a mistake in a user's file, or a script that nests too deeply. Another step reports that. */
export function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof StyleError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Throws any error that is not a mistake at a place in a user's file. */
export function asMistake(error: unknown): StyleError {
  if (error instanceof StyleError && error.place) return error;
  throw error;
}

export function formatPlace(root: string, { file, line, column }: Place): string {
  return [relativePath(root, file), line, line && column].filter(Boolean).join(':');
}

export function placeAt(file: string, text: string, offset: number): Required<Place> {
  const before = text.slice(0, offset);
  return { file, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') };
}

/** A compiler's reason may lack its full stop. */
export function withAdvice(reason: string, advice: string): string {
  return `${reason.replace(/(?<![.?])$/, '.')} ${advice}`;
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}
