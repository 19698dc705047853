/** Compiles sheets to their names, and rewrites scripts before the transformer that the config named. */
import path from 'node:path';
import { digest } from '../../core/base/hash';
import { SCRIPT, SHEET } from '../../core/base/languages';
import { requireIn } from '../../core/base/loading';
import { toPosix } from '../../core/base/paths';
import { Dependencies } from '../../core/files/dependencies';
import { decode } from '../../core/files/text';
import { unpack } from '../../core/options/portable';
import type { Project } from '../../core/project/project';
import { type Linker, queryLinker } from '../../core/script/linker';
import { transform } from '../../core/script/transform';
import { nodeHost, openProject } from '../../core/setup/open-project';
import { sheetModule } from './sheet-module';

/** One config serves every pattern, since Jest 27 keeps one transformer for each path. */
export interface TransformerConfig {
  root: string;
  options: string;
  wrapped: [pattern: string, file: string, config: unknown][];
}

type Step = (
  source: string,
  file: string,
  options: { configString?: string; instrument?: boolean; transformerConfig?: unknown },
) => unknown;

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
  link: ({ role, request, site }) => ({
    request: role === 'module' || site.form !== 'bare' ? request : false,
  }),
};

function createTransformer({ root, options, wrapped }: TransformerConfig): Transformer {
  const host = nodeHost({ root, cacheDir: path.join(root, 'node_modules/.cache/scoped-styles') });
  const open = (): Project => openProject(unpack(options), host);
  const inners = wrapped.map(([pattern, file, transformerConfig]) => {
    const loaded = requireIn(root)(file) as Transformer & { default?: Transformer };
    const module = loaded.default ?? loaded;
    return {
      pattern: new RegExp(pattern),
      transformer: module.createTransformer?.(transformerConfig) ?? module,
      transformerConfig,
    };
  });

  function codeOf(source: string, file: string): string {
    if (SHEET.test(file)) return sheetModule(open(), file, new Dependencies());
    return (
      (SCRIPT.test(file) &&
        transform(open(), file, decode(source, file, root), linker, new Dependencies())?.code) ||
      source
    );
  }

  /** Hands the rewritten text to the first of `steps` that the file's own transformer has. */
  const delegate =
    (steps: ('process' | 'processAsync' | 'getCacheKey')[], otherwise: Step): Step =>
    (source, file, jestOptions) => {
      const inner = SHEET.test(file) ? undefined : inners.find(({ pattern }) => pattern.test(toPosix(file)));
      const step = steps.map((name) => inner?.transformer[name]).find(Boolean) ?? otherwise;
      return step.call(inner?.transformer, codeOf(source, file), file, {
        ...jestOptions,
        transformerConfig: inner?.transformerConfig,
      });
    };

  return {
    process: delegate(['process'], (code) => ({ code })),
    processAsync: delegate(['processAsync', 'process'], (code) => ({ code })),
    // The key is of the result, so that an edit to any sheet or partial counts.
    getCacheKey: delegate(['getCacheKey'], (code, file, { configString, instrument }) =>
      digest([code, file, configString, instrument].join('\0')),
    ),
  };
}

export default { createTransformer };
