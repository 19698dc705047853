import type * as Sass from 'sass';
import { messageOf } from '../../base/errors';
import { memo } from '../../base/lists';
import type { SheetReader } from '../../read/sheet-reader';
import { type CompilerPackage, loadCompiler } from '../installed-compiler';

export type SassModule = typeof Sass;

export const SASS_PACKAGE: CompilerPackage<SassModule> = {
  title: 'Sass',
  name: 'sass',
  range: '1',
  oldest: '1.75',
  versionOf: (sass) => sass.info,
};

/** sass-embedded's child process keeps Node alive, so a compiler that has no work is closed. */
const IDLE_MS = 250;
const WATCHING_IDLE_MS = 10 * 60 * 1000;

class SharedCompiler<T extends { dispose(): unknown }> {
  private compiler?: T | Promise<T>;
  private timer?: NodeJS.Timeout;
  private busy = 0;

  constructor(private readonly start: () => T | Promise<T>) {}

  take(): T | Promise<T> {
    clearTimeout(this.timer);
    this.busy++;
    return (this.compiler ??= this.start());
  }

  release(idleMs: number): void {
    if (--this.busy > 0) return;
    this.timer = setTimeout(() => {
      const { compiler } = this;
      this.compiler = undefined;
      void Promise.resolve(compiler).then(
        (idle) => idle?.dispose(),
        () => {},
      );
    }, idleMs).unref();
  }
}

const engines = new WeakMap<
  SassModule,
  { sync: SharedCompiler<Sass.Compiler>; async: SharedCompiler<Sass.AsyncCompiler> }
>();

/** sass-embedded is the faster one where a caller can wait, and plain sass where it cannot. */
export function loadSass(reader: SheetReader, waits: boolean): SassModule {
  return loadCompiler(reader, SASS_PACKAGE, waits ? ['sass-embedded', 'sass'] : ['sass', 'sass-embedded']);
}

function isEmbedded(sass: SassModule): boolean {
  return sass.info.startsWith('sass-embedded');
}

/** Whether a synchronous compile has failed because a user's importer or function gave a promise. */
export function metPromise(error: unknown): boolean {
  return /can't return a Promise/.test(messageOf(error));
}

export function runSass(
  sass: SassModule,
  reader: SheetReader,
  source: string,
  options: Sass.StringOptions<'sync'>,
): Sass.CompileResult {
  if (!isEmbedded(sass)) return sass.compileString(source, options);
  const { sync } = enginesOf(sass);
  try {
    return (sync.take() as Sass.Compiler).compileString(source, options);
  } finally {
    sync.release(idleTime(reader));
  }
}

/** Gives a promise only where Sass has to wait. `optionsOf` may be called twice, since importers serve one compile. */
export function runSassAsync(
  sass: SassModule,
  reader: SheetReader,
  source: string,
  optionsOf: () => Sass.StringOptions<'sync'>,
): Sass.CompileResult | Promise<Sass.CompileResult> {
  const asAsync = (): Sass.StringOptions<'async'> => optionsOf() as object;
  if (isEmbedded(sass)) return runEmbedded(sass, reader, source, asAsync());
  try {
    // Plain sass takes twice as long through its asynchronous API.
    return sass.compileString(source, optionsOf());
  } catch (error) {
    if (!metPromise(error)) throw error;
    return sass.compileStringAsync(source, asAsync());
  }
}

async function runEmbedded(
  sass: SassModule,
  reader: SheetReader,
  source: string,
  options: Sass.StringOptions<'async'>,
): Promise<Sass.CompileResult> {
  const { async } = enginesOf(sass);
  try {
    return await (await async.take()).compileStringAsync(source, options);
  } finally {
    async.release(idleTime(reader));
  }
}

function enginesOf(sass: SassModule): NonNullable<ReturnType<typeof engines.get>> {
  return memo(engines, sass, () => ({
    sync: new SharedCompiler(() => sass.initCompiler()),
    async: new SharedCompiler(() => sass.initAsyncCompiler()),
  }));
}

function idleTime({ project }: SheetReader): number {
  return project.host.watching ? WATCHING_IDLE_MS : IDLE_MS;
}
