/** Compiles sheets to their names, and rewrites scripts before the transformer that the config named. */
import path from 'node:path';
import { Dependencies } from '../../core/dependencies';
import { digest } from '../../core/hash';
import { SCRIPT } from '../../core/languages';
import { unpack } from '../../core/options/portable';
import { requireIn } from '../../core/packages';
import { nodeHost, openProject, type Project } from '../../core/project';
import { type Linker, queryLinker } from '../../core/script/linker';
import { transform } from '../../core/script/transform';
import { decode } from '../../core/text';
import { sheetModule } from './sheet-module';

export interface TransformerConfig {
  root: string;
  options: string;
  /** The wrapped transformer's path and config. Unset for sheets. */
  inner?: [string, unknown];
}

type Step = (source: string, file: string, options: object) => unknown;
const STEPS = ['process', 'processAsync', 'getCacheKey', 'getCacheKeyAsync'] as const;
export type Transformer = Partial<Record<(typeof STEPS)[number], Step>> & {
  canInstrument?: boolean;
  createTransformer?(config: unknown): Transformer;
};

/** Every sheet that Jest loads is a module, so queries are not needed, and CSS alone is not loaded. */
const linker: Linker = {
  own: queryLinker.own,
  typed: true,
  link: ({ role, request, site }) => ({
    request: role === 'module' || site.form !== 'bare' ? request : false,
  }),
};

function createTransformer({ root, options, inner }: TransformerConfig): Transformer {
  const open = (): Project =>
    openProject(
      unpack(options),
      nodeHost({ root, cacheDir: path.join(root, 'node_modules/.cache/scoped-styles') }),
    );
  if (!inner) {
    const codeOf = (file: string): string => sheetModule(open(), file, new Dependencies());
    // The key is of the result, so that an edit to any partial counts.
    return {
      process: (_source, file) => ({ code: codeOf(file) }),
      getCacheKey: (_source, file) => digest(file + codeOf(file)),
    };
  }

  const [innerPath, transformerConfig] = inner;
  const loaded = requireIn(root)(innerPath) as Transformer & { default?: Transformer };
  const module = loaded.default ?? loaded;
  const wrapped = module.createTransformer?.(transformerConfig) ?? module;
  const rewrite = (source: string, file: string): string =>
    (SCRIPT.test(file) &&
      transform(open(), file, decode(source, file, root), linker, new Dependencies())?.code) ||
    source;

  // Without a key of its own, Jest would cache by the text as written.
  const transformer: Transformer = {
    canInstrument: wrapped.canInstrument,
    getCacheKey: (source, file, jestOptions) => {
      const { configString, instrument } = jestOptions as { configString?: string; instrument?: boolean };
      return digest([rewrite(source, file), file, configString, instrument].join('\0'));
    },
  };
  for (const name of STEPS) {
    const step = wrapped[name]?.bind(wrapped);
    if (step)
      transformer[name] = (source, file, jestOptions) =>
        step(rewrite(source, file), file, { ...jestOptions, transformerConfig });
  }
  return transformer;
}

export default { createTransformer };
