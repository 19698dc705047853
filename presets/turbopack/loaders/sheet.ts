/** Gives Turbopack a sheet's CSS: with its final names when the request asks for them, and else just compiled. */
import path from 'node:path';
import { StyleError } from '../../core/base/errors';
import { digest } from '../../core/base/hash';
import { compileSheet } from '../../core/compile';
import { recordAsync } from '../../core/files/inputs';
import { bundle } from '../../core/modules/bundle';
import type { BundlePart, PartImport } from '../../core/modules/css-imports';
import { moduleOf } from '../../core/modules/css-module';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import { processSheet } from '../../core/postcss';
import type { Project } from '../../core/project/project';
import type { Output } from '../../core/syntax/print';
import { cssString } from '../../core/syntax/urls';
import type { Context } from '../../loader-api/context';
import { CSS_QUERY, ERROR_QUERY, LINK_QUERY, ownPathRequest, readQuery, type Wanted } from '../requests';
import { type LoaderOptions, runLoader } from './run-loader';

export const raw = true;

export default function sheetLoader(this: Context<LoaderOptions>, source: Buffer): void {
  runLoader(this, '', async (project, inputs) => {
    const { resourcePath, resourceQuery } = this;
    if (resourceQuery.includes(LINK_QUERY)) {
      return {
        code: `@import url(${cssString(ownPathRequest(project, resourcePath, readQuery(project, resourceQuery)))});`,
      };
    }
    const isAsked = [CSS_QUERY, ERROR_QUERY].some((query) => resourceQuery.includes(query));
    const wanted = isAsked ? readQuery(project, resourceQuery) : undefined;
    const isPlain = !wanted || (wanted.role === 'global' && wanted.file === resourcePath);
    const { css, map } = await recordAsync(inputs, () =>
      isPlain
        ? plainCss(project, resourcePath, source)
        : namedCss(project, wanted, path.dirname(resourcePath)),
    );
    if (resourceQuery.includes(ERROR_QUERY))
      throw new StyleError('this sheet failed to compile, but not on a second try. Build again.');
    return { code: css, map };
  });
}

/** Turbopack asks once for each layer that imports the sheet. `source` may come from a user's own rule. */
function plainCss(project: Project, file: string, source: Buffer): Output {
  return project.diskCache.get(`css ${digest(source)} ${file}`, () =>
    compileSheet(project, file, { source }).print(),
  );
}

function namedCss(project: Project, { file, role }: Wanted, folder: string): Output {
  // The carrier loads what a module composes, so that it is on the page once.
  const partOf = ({ file: part }: PartImport, chain: string[]): BundlePart => {
    const module = moduleOf(project, part, chain);
    if (module.suffixAt) {
      throw new StyleError(
        'in plain CSS, "&" cannot finish a class name. Write the name out, or add postcss-nested to the PostCSS config.',
        { root: project.root, ...module.suffixAt },
      );
    }
    return chain.length > 0
      ? module
      : { ...module, imports: module.imports.filter(({ conditions }) => conditions !== undefined) };
  };
  if (role === 'module') return bundle(partOf({ file }, []), partOf, folder);
  const output = role === 'scoped' ? scopedSheet(project, file) : processSheet(project, file).sheet.print();
  return bundle({ ...output, file, imports: [] }, partOf, folder);
}
