import path from 'node:path';
import { runSync } from '../../core/base/steps';
import { decode } from '../../core/files/text';
import { fields, flag, HOOKS, objectOr, splitOptions, text } from '../../core/options/schema';
import { hasConfigFile } from '../../core/options/settings';
import type { CompileHooks, CompileOptions } from '../../core/options/types';
import { transform } from '../../core/script/transform';
import { nodeHost, openProject } from '../../core/setup/open-project';
import { type ExtractCss, Extractor, type UsedSheet } from './extract';
import { inlineLinker } from './linker';
import { restorePositions } from './positions';

interface OwnOptions {
  /** Keeps each sheet's import beside its inlined names, for a bundler to load the CSS. */
  keepImport?: boolean;
  /** Writes the CSS to one file, or to a file for each sheet. */
  extractCss?: ExtractCss;
}

const OWN = {
  keepImport: flag,
  extractCss: objectOr(fields({ dir: text, relativeRoot: text, filename: text }, ['dir']), text),
};

type Parse = (code: string, options: { sourceFileName?: string; sourceFilename?: string }) => object;

/** Replaces imports of sheets with their names, and maps class strings and scopes. */
function scopedStyles(_babel: unknown, given?: CompileOptions & OwnOptions, folder = '.'): object {
  const [options, { keepImport = false, extractCss, ...hooks }] = splitOptions<OwnOptions & CompileHooks>(
    given,
    { ...OWN, ...HOOKS },
  );

  // Babel names the folder of its config. That counts if the preset's config lies there, and not in the working folder.
  const root = [process.cwd(), path.resolve(folder)].find(hasConfigFile) ?? process.cwd();

  // Core edits text, so it runs where Babel reads the text.
  const parserOverride = (
    code: string,
    parserOptions: Parameters<Parse>[1],
    parse: Parse,
  ): object | undefined => {
    const project = openProject(options, nodeHost({ root, sourceMaps: Boolean(extractCss) }), hooks);
    const file = project.pathOf(parserOptions.sourceFileName ?? parserOptions.sourceFilename ?? 'unknown.js');
    const used: UsedSheet[] = [];
    const result = runSync(
      transform(project, file, decode(code, file, project.root), inlineLinker(keepImport, used)),
    );
    if (extractCss) Extractor.for(project, extractCss).record(file, used);
    return result && restorePositions(parse(result.code, parserOptions), result.map());
  };
  return { name: 'scoped-style-presets', visitor: {}, parserOverride };
}

export = scopedStyles;
