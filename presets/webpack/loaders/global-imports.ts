/** css-loader sends what a module imports, and what it composes from, through the module's own loaders. A query tells the first apart. */
import type { CssLoaderRule } from '../../core';
import type { Context } from '../../loader-api/context';

export const GLOBAL_QUERY = '?imported-global';

const IMPORT = /(@import\s*(?:url\(\s*)?["']?)([^"'()\s?;]+|(?<=["'])[^"'?\n]+)(?=["')])/gi;

/** Marks each import that is to stay global. */
export function markImports(context: Context<CssLoaderRule>, css: string): string {
  const { project, importsStayGlobal } = context.getOptions();
  if (!importsStayGlobal) return css;
  return css.replace(IMPORT, (whole, _head, request: string) =>
    /^([a-z][\w+.-]+:|\/)|!/i.test(request) || project.isModuleByName(request) ? whole : whole + GLOBAL_QUERY,
  );
}

export function staysGlobal({ resourceQuery }: Pick<Context, 'resourceQuery'>): boolean {
  return resourceQuery.startsWith(GLOBAL_QUERY);
}
