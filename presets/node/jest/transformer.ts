/** Compiles sheets to their names, and rewrites scripts before the transformer that the config named. */
import path from 'node:path';
import { digest } from '../../core/base/hash';
import { SCRIPT, SHEET } from '../../core/base/languages';
import { requireIn } from '../../core/base/loading';
import { toPosix } from '../../core/base/paths';
import { runSync } from '../../core/base/steps';
import { decode } from '../../core/files/text';
import { unpack } from '../../core/options/portable';
import type { Options } from '../../core/options/types';
import type { Project } from '../../core/project/project';
import { type Linker, queryLinker } from '../../core/script/linker';
import { transform, type Transformed } from '../../core/script/transform';
import { nodeHost, wrongRoot } from '../../core/setup/open-project';
import { type Followed, openAsHostDoes } from '../../host-config';
import { aliasMappers } from './mappers';
import { homeOf } from './project-folder';
import { sheetModule } from './sheet-module';
import { leadToSource, type Processed } from './source-map';

/** One config serves every pattern, since Jest 27 keeps one transformer for each path. */
export interface TransformerConfig {
  /** The project's folder, as far as the config could tell. */
  root: string;
  options: string;
  /** The host's config in that folder. */
  followed?: Followed;
  wrapped: [pattern: string, file: string, config: unknown][];
}

interface JestOptions {
  config?: { rootDir: string };
  configString?: string;
  instrument?: boolean;
  transformerConfig?: unknown;
}

type Step = (source: string, file: string, options: JestOptions) => unknown;

export interface Transformer {
  process?: Step;
  processAsync?: Step;
  getCacheKey?: Step;
  createTransformer?(config: unknown): Transformer;
}

/** Every sheet that Jest loads is a module, so queries are not needed, and CSS alone is not loaded. */
const linker: Linker = {
  own: queryLinker.own,
  typed: true,
  hidesHelpers: true,
  link: ({ role, request, site }) => ({
    request: role === 'module' || site.form !== 'bare' ? request : false,
  }),
};

function createTransformer({ root: assumed, options, followed, wrapped }: TransformerConfig): Transformer {
  const inline = unpack<Options>(options);
  const open = (root: string): Project =>
    openAsHostDoes(
      inline,
      nodeHost({ root, postcss: 'app', cacheDir: path.join(root, 'node_modules/.cache/scoped-styles') }),
      root === assumed ? (followed ?? null) : undefined,
    );
  const inners = wrapped.map(([pattern, file, transformerConfig]) => {
    const loaded = requireIn(assumed)(file) as Transformer & { default?: Transformer };
    const module = loaded.default ?? loaded;
    return {
      pattern: new RegExp(pattern),
      transformer: module.createTransformer?.(transformerConfig) ?? module,
      transformerConfig,
    };
  });

  let root: string | undefined;
  /** Only now does Jest say where the project is. The aliases are in its config already. */
  function projectAt(rootDir: string): Project {
    if (root) return open(root);
    const told = homeOf(rootDir);
    if (told !== assumed && String(aliasMappers(open(told))) !== String(aliasMappers(open(assumed))))
      throw wrongRoot(assumed, told);
    return open((root = told));
  }

  function rewrite(source: string, file: string, { config }: JestOptions): Partial<Transformed> {
    const project = projectAt(config?.rootDir ?? assumed);
    if (SHEET.test(file)) return { code: sheetModule(project, file) };
    return (
      (SCRIPT.test(file) && runSync(transform(project, file, decode(source, file, project.root), linker))) ||
      {}
    );
  }

  /** Hands the rewritten text to the first of `steps` that the file's own transformer has. */
  const delegate =
    (steps: ('process' | 'processAsync' | 'getCacheKey')[], otherwise: Step): Step =>
    (source, file, jestOptions) => {
      const inner = SHEET.test(file) ? undefined : inners.find(({ pattern }) => pattern.test(toPosix(file)));
      const step = steps.map((name) => inner?.transformer[name]).find(Boolean) ?? otherwise;
      const { code = source, map } = rewrite(source, file, jestOptions);
      const result = step.call(inner?.transformer, code, file, {
        ...jestOptions,
        transformerConfig: inner?.transformerConfig,
      });
      if (!map || typeof result === 'string') return result;
      const mend = (processed: unknown): Processed => leadToSource(processed as Processed, map());
      return result instanceof Promise ? result.then(mend) : mend(result);
    };

  return {
    process: delegate(['process'], (code) => ({ code })),
    processAsync: delegate(['processAsync', 'process'], (code) => ({ code })),
    // The key is of the result, which the record of inputs keeps true. So it holds for what cannot be recorded too.
    getCacheKey: delegate(['getCacheKey'], (code, file, { configString, instrument }) =>
      digest([code, file, configString, instrument].join('\0')),
    ),
  };
}

export default { createTransformer };
