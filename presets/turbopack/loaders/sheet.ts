/** Gives Turbopack a sheet's CSS: with its final names when the request asks for them, and else just compiled. */
import { digest, type Output, type Project, recordAsync, sheets, type Steps, StyleError } from '../../core';
import type { Context } from '../../loader-api/context';
import { finishedAt } from '../finished';
import { keepFragments } from '../fragments';
import { CSS_QUERY, ERROR_QUERY, LINK_QUERY, ownPathRequest, readQuery } from '../requests';
import { type LoaderOptions, runLoader } from './run-loader';

export const raw = true;

export default function sheetLoader(this: Context<LoaderOptions>, source: Buffer): void {
  runLoader(this, '', async (project, inputs) => {
    const { resourcePath, resourceQuery } = this;
    if (resourceQuery.includes(LINK_QUERY)) {
      return {
        code: `@import url(${sheets().cssString(ownPathRequest(project, resourcePath, readQuery(project, resourceQuery)))});`,
      };
    }
    const isAsked = [CSS_QUERY, ERROR_QUERY].some((query) => resourceQuery.includes(query));
    const wanted = isAsked ? readQuery(project, resourceQuery) : undefined;
    const isPlain = !wanted || (wanted.role === 'global' && wanted.file === resourcePath);
    const { css, map } = await recordAsync(
      inputs,
      isPlain ? plainCss(project, resourcePath, source) : finishedAt(project, wanted, resourcePath),
    );
    if (resourceQuery.includes(ERROR_QUERY))
      throw new StyleError('this sheet failed to compile, but not on a second try. Build again.');
    return { code: css, map };
  });
}

/** Turbopack asks once for each layer that imports the sheet. `source` may come from a user's own rule. */
function plainCss(project: Project, file: string, source: Buffer): Steps<Output> {
  return project.diskCache.get(`css ${digest(source)} ${file}`, function* () {
    const { css, map } = (yield* sheets().compileSheet(project, file, { source })).print();
    return { css: keepFragments(project, css, file), map };
  });
}
