import { type Family, familyOf, type Preprocessor } from '../base/languages';
import { lazy } from '../base/loading';
import type { Inputs } from '../files/inputs';
import type { CompilerOptions } from '../options/types';
import type { Project } from '../project/project';
import { type Expand, SheetReader } from '../read/sheet-reader';
import { expandTokenLines } from '../theme/token-lines';
import type { Compiler } from './compiler';

/** A language's code loads with its first sheet. */
const COMPILERS: Record<Preprocessor, () => { compiler: Compiler }> = {
  less: lazy<typeof import('./less')>('./less', require),
  sass: lazy<typeof import('./sass')>('./sass', require),
  stylus: lazy<typeof import('./stylus')>('./stylus', require),
};

/** Plain CSS has none. */
export function compilerOf(family: Family = 'css'): Compiler | undefined {
  return family === 'css' ? undefined : COMPILERS[family]().compiler;
}

/** A reader for one sheet, which expands the token lines of each file in that file's language. */
export function createReader(
  project: Project,
  file: string,
  hostOptions?: CompilerOptions,
  inputs?: Inputs,
): SheetReader {
  return new SheetReader(project, file, expand, hostOptions, inputs);
}

const expand: Expand = (reader, file, text) => {
  const dialect = text.includes('require(') && compilerOf(familyOf(file))?.dialect;
  return dialect ? expandTokenLines(reader, dialect, file, text) : text;
};
