/**
 * Left alone, Vitest empties every sheet, answers any key of a module with a made-up name, and has a naming of its own.
 * Here modules get the names of a build, and Vitest's `css` option says only which sheets reach the page.
 */
import type { CSSModulesOptions, Plugin, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import { mocksPlugin } from './mocks';
import { pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, TEXT_ID } from '../sheets/ids';
import { roleOf } from '../sheets/plan';

type Patterns = Pick<RegExp, 'test'> | Pick<RegExp, 'test'>[];
type CssOption =
  boolean | { include?: Patterns; exclude?: Patterns; modules?: { classNameStrategy?: string } };

interface VitestPlugin extends Plugin {
  configureVitest(context: { project: { config: { css: CssOption }; vite: ViteDevServer } }): void;
}

export function vitestPlugins(): Plugin[] {
  return [namesPlugin(), mocksPlugin()];
}

function namesPlugin(): VitestPlugin {
  let naming: Pick<CSSModulesOptions, 'generateScopedName'> | undefined;
  return {
    name: 'scoped-styles:vitest',
    apply: 'serve',
    config: {
      order: 'pre',
      handler(config) {
        const { css } = (config as { test?: { css?: CssOption } }).test ?? {};
        const hasStrategy = typeof css === 'object' && css.modules?.classNameStrategy;
        naming = hasStrategy
          ? undefined
          : { generateScopedName: (config.css?.modules || {}).generateScopedName };
      },
    },
    configureVitest({ project: { config, vite } }) {
      const pipeline = pipelineOf(vite.config);
      Object.assign(pipeline.config.css.modules || {}, naming);
      // Projects may share a server.
      if (pipeline.showsCss) return;
      const { css } = config;
      if (css === true) return void (pipeline.showsCss = () => true);
      const matches = (patterns: Patterns = [], id: string): boolean =>
        [patterns].flat().some((pattern) => pattern.test(id));
      const shows = (id: string): boolean => css && !matches(css.exclude, id) && matches(css.include, id);
      pipeline.showsCss = shows;
      const test = (id: string): boolean => roleOf(pipeline, id) === 'module' || shows(fileOf(id));
      // Vitest 4 reads the first, and Vitest 5 the second.
      for (const owner of [config, (vite.config as { test?: object }).test ?? {}])
        Object.assign(owner, { css: { ...(css || {}), include: [{ test }], exclude: [] } });
    },
    // This runs after a module has been named, and before Vite writes the script that holds names and CSS.
    transform: {
      filter: { id: { include: CSS_ID.include, exclude: [CSS_ID.exclude, TEXT_ID] } },
      handler(_css, id) {
        const isHidden = pipelineOf(this.environment).showsCss?.(fileOf(id)) === false;
        return isHidden ? { code: '' } : undefined;
      },
    },
  };
}
