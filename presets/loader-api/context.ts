import type { LoaderContext } from 'webpack';

export type Context<Options = unknown> = LoaderContext<Options>;

export interface LoaderResult {
  code: string | Buffer;
  map?: object;
}

/** Calls back with what `work` gives. */
export function finish(context: Context, work: () => Promise<LoaderResult>): void {
  const done = context.async();
  work().then(
    ({ code, map }) => done(null, code, map as never),
    (error: Error) => done(error),
  );
}
