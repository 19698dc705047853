/** What the bundled loaders get as their `implementation`. Each finds its sheet's reader among its options. */
import { loadLess, render } from './less';
import type { LessPlugin } from './less/types';
import { sassError, sassOptions } from './sass';
import { loadSass, runSassAsync } from './sass/engine';
import { noteLoaded } from './sass/plugins';
import { loadStylus, stylusPlugin } from './stylus';
import type { SheetReader } from '../read/sheet-reader';

interface LessLoaderOptions {
  reader: SheetReader;
  plugins: LessPlugin[];
  sourceMap?: object;
}

/** less-loader listens before it says which sheet it has, and so which Less. */
let listener: object | undefined;

const LESS_THROUGH_CORE = {
  logger: { addListener: (given: object) => void (listener = given), removeListener: () => {} },
  async render(source: string, given: LessLoaderOptions): Promise<object> {
    const { reader, ...fromLoader } = given;
    const less = loadLess(reader);
    const rendering = {
      map: Boolean(given.sourceMap),
      waits: true,
      fromLoader,
      explain: (error: unknown) => error,
    };
    const log = listener as object;
    less.logger.addListener(log);
    try {
      const { css, map } = await render(reader, source, rendering);
      // The reader has told webpack of each file.
      return { css, map: map && JSON.stringify(map), imports: [] };
    } finally {
      less.logger.removeListener(log);
    }
  },
};

function stylusThroughCore(source: string, options: { reader(): SheetReader }): object {
  const reader = options.reader();
  const renderer = loadStylus(reader)(source, options);
  const renderNow = renderer.render.bind(renderer);
  // The callback goes on to webpack's next loaders, whose reads are not the compiler's.
  const render = (done: (error: unknown, css?: string) => void): void => {
    let css;
    try {
      css = reader.runCompiler(() => (stylusPlugin(reader)(renderer), renderNow()));
    } catch (error) {
      return done(error);
    }
    done(null, css);
  };
  return Object.assign(renderer, { render });
}

const SASS_THROUGH_CORE = {
  info: 'dart-sass\t1.75.0',
  async compileStringAsync(source: string, { reader }: { reader: SheetReader }): Promise<object> {
    const sass = loadSass(reader, true);
    try {
      const result = await runSassAsync(sass, reader, source, () =>
        reader.track(() => sassOptions(reader, sass)),
      );
      noteLoaded(reader, result.loadedUrls);
      return result;
    } catch (error) {
      throw sassError(reader, error);
    }
  },
};

export const IMPLEMENTATIONS = {
  less: LESS_THROUGH_CORE,
  sass: SASS_THROUGH_CORE,
  stylus: stylusThroughCore,
};
