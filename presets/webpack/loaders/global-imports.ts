/** css-loader sends what a module imports, and what it composes from, through the module's own loaders. A query tells the first apart. */
import { type CssLoaderRule, familyOf, isGlobalWhenImported, record, resolveFile } from '../../core';
import type { Context } from '../../loader-api/context';
import { enterBuild } from './build-state';

export const GLOBAL_QUERY = '?imported-global';

const IMPORT = /(@import\s*(?:url\(\s*)?["']?)([^"'()\s?;]+|(?<=["'])[^"'?\n]+)(?=["')])/gi;

/** Marks each import that is to stay global. */
export function markImports(context: Context<CssLoaderRule>, css: string): string {
  const { project, importsStayGlobal } = context.getOptions();
  if (!importsStayGlobal || !css.includes('@import')) return css;
  const mark = (whole: string, _head: string, request: string): string => {
    const file = resolveFile(project, {
      request,
      from: context.resourcePath,
      kind: familyOf(request) ?? 'css',
    });
    return file && isGlobalWhenImported(project, file) ? whole + GLOBAL_QUERY : whole;
  };
  return record(enterBuild(context, project), () => css.replace(IMPORT, mark));
}

export function staysGlobal({ resourceQuery }: Pick<Context, 'resourceQuery'>): boolean {
  return resourceQuery.startsWith(GLOBAL_QUERY);
}
