/** Gives Turbopack a sheet's CSS: with its final names when the request asks for them, and else just compiled. */
import path from 'node:path';
import { digest } from '../../core/base/hash';
import { compileSheet } from '../../core/compile';
import { recordAsync } from '../../core/files/inputs';
import { bundle } from '../../core/modules/bundle';
import type { BundlePart, PartImport } from '../../core/modules/css-imports';
import { moduleOf } from '../../core/modules/css-module';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import type { Project } from '../../core/project/project';
import type { Output } from '../../core/syntax/print';
import { cssString } from '../../core/syntax/urls';
import type { Context } from '../../loader-api/context';
import { ownFile } from '../own-files';
import { carriedFolder, CSS_QUERY, LINK_QUERY, ownPathRequest, readQuery, type Wanted } from '../requests';
import { type LoaderOptions, runLoader } from './run-loader';

export const raw = true;

export default function sheetLoader(this: Context<LoaderOptions>, source: Buffer): void {
  runLoader(this, '', async (project, inputs) => {
    const { resourcePath, resourceQuery } = this;
    if (resourceQuery.includes(LINK_QUERY)) {
      // As a URL with a query, which Tailwind and postcss-import leave to Turbopack.
      return {
        code: `@import url(${cssString(ownPathRequest(project, resourcePath, readQuery(project, resourceQuery)))});`,
      };
    }
    const wanted = resourceQuery.includes(CSS_QUERY) ? readQuery(project, resourceQuery) : undefined;
    const folder =
      resourcePath === ownFile(project.host, 'CSS carrier')
        ? carriedFolder(project)
        : path.dirname(resourcePath);
    const isPlain = !wanted || (wanted.role === 'global' && wanted.file === resourcePath);
    const { css, map } = await recordAsync(inputs, () =>
      isPlain ? plainCss(project, resourcePath, source) : namedCss(project, wanted, folder),
    );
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
    return chain.length > 0
      ? module
      : { ...module, imports: module.imports.filter(({ conditions }) => conditions !== undefined) };
  };
  if (role === 'module') return bundle(partOf({ file }, []), partOf, folder);
  const output = role === 'scoped' ? scopedSheet(project, file) : compileSheet(project, file).print();
  return bundle({ ...output, file, imports: [] }, partOf, folder);
}
