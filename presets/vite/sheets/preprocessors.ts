/** Brings tokens, resources, redirects and replacements into Vite's own compiling of a sheet. */
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import {
  type CompilerOptions,
  compilerOptions,
  EXTENSIONS,
  extensionOf,
  isFile,
  type Preprocessor,
  record,
  sheets,
} from '../../core';
import { mayLack, needsPreset } from '../abilities';
import { addData, type Data, forCore, separatorFor } from '../host';
import { type Pipeline, pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, OWN_ID } from './ids';

/** The options in which each compiler takes the preset's hooks. */
const LISTS: Record<Preprocessor, string[]> = {
  less: ['plugins'],
  sass: ['importers', 'silenceDeprecations'],
  stylus: ['use'],
};

type Importer = Record<'canonicalize' | 'load', (...args: unknown[]) => unknown>;

/**
 * Vite has one set of options for each language, and the preset's hooks serve one sheet. But Vite reads those options
 * anew for each sheet, and then calls `additionalData` with its path. So each read gives a set of its own.
 */
export function hookPreprocessors(pipeline: Pipeline): void {
  const { css } = pipeline.config;
  const given = { ...css.preprocessorOptions } as Record<string, CompilerOptions | undefined>;
  css.preprocessorOptions = { ...given };
  for (const family of Object.keys(LISTS) as Preprocessor[]) {
    for (const extension of EXTENSIONS[family]) {
      Object.defineProperty(css.preprocessorOptions, extension, {
        enumerable: true,
        get: () => optionsForOneSheet(pipeline, family, extension, given[extension] ?? {}),
        set: (options: CompilerOptions) => (given[extension] = options),
      });
    }
  }
}

function optionsForOneSheet(
  pipeline: Pipeline,
  family: Preprocessor,
  extension: string,
  given: CompilerOptions,
): CompilerOptions {
  const { project } = pipeline;
  const data = given.additionalData as Data;
  // The preset's own options for Stylus are applied by its hook.
  const merged = family === 'stylus' ? given : compilerOptions(project, family, given);
  const lists = Object.fromEntries(
    LISTS[family].map((key) => [key, [merged[key] ?? []].flat() as unknown[]]),
  );
  const define: Record<string, unknown> = { ...(given.define as object) };

  async function additionalData(source: string, filename: string): Promise<unknown> {
    // A block of a component has the component's path.
    const file = pipeline.pathOf(extensionOf(filename) === extension ? filename : `${filename}.${extension}`);
    const inputs = pipeline.inputsOfCompiling(filename);
    if (!record(inputs, () => needsPreset(project, file))) return withData(source, filename);

    const own = family === 'stylus' ? { paths: given.paths } : forCore(given);
    const hostOptions = {
      ...own,
      additionalData: data && ((text: string) => addData(data, extension, text, filename)),
    };
    const reader = sheets().createReader(project, file, hostOptions, inputs);
    const lacks = (request: string, from: string): boolean =>
      pipeline.config.resolve.tsconfigPaths ? request.startsWith('~') : mayLack(project, request, from);
    const { text, map, hooks } = await pipeline.record(
      inputs,
      sheets().prepareForHooks(reader, source, lacks),
    );
    for (const [key, list] of Object.entries(hooks)) lists[key]?.splice(0, Infinity, ...list);
    // Vite would send the options to a worker, unless one of these is a function.
    define['scoped-styles'] = () => {};
    return { content: text, map: project.host.sourceMaps ? map() : undefined };
  }

  function withData(source: string, filename: string): unknown {
    if (typeof data !== 'string') return data ? data(source, filename) : source;
    const header = data + separatorFor(extension);
    const content = header + source;
    if (!project.host.sourceMaps) return content;
    return { content, map: sheets().mapOfShifts(filename, source, content, [sheets().shiftFor(header)]) };
  }

  const first = (): Importer => lists.importers?.[0] as Importer;
  // Sass asks this one for a file's neighbours.
  const importer = {
    nonCanonicalScheme: 'pkg',
    canonicalize: (...args: unknown[]) => first().canonicalize(...args),
    load: (...args: unknown[]) => first().load(...args),
  };
  return {
    ...merged,
    ...lists,
    ...(family === 'stylus' && { define }),
    ...(family === 'sass' && project.alters(family) && { importer }),
    additionalData,
  };
}

/** Plain CSS has no compiler to hook, so the preset changes its text before any other plugin reads it. */
export function plainCssPlugin(): Plugin {
  return {
    name: 'scoped-styles:plain-css',
    enforce: 'pre',
    transform: {
      order: 'pre',
      filter: { id: { include: /^[^?\0]*\.css($|\?)/, exclude: [CSS_ID.exclude, OWN_ID] } },
      async handler(source, id) {
        const pipeline = pipelineOf(this.environment);
        const { project } = pipeline;
        const file = pipeline.pathOf(fileOf(id));
        // Other plugins make up such ids.
        if (!isFile(file)) return undefined;
        const inputs = pipeline.inputsOfCompiling(fileOf(id));
        if (!record(inputs, () => needsPreset(project, file))) return undefined;
        const { css, map } = await pipeline.record(inputs, sheets().compiledCss(project, file, { source }));
        return css === source ? undefined : { code: css, map: map ? JSON.stringify(map) : null };
      },
    },
  };
}
