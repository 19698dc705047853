/** How Rslib links a library's scripts. */
import path from 'node:path';
import {
  classesAmongExports,
  type Link,
  type Linker,
  MODULE_SHEET,
  OWN_MODULES,
  type OwnModule,
  lightningClasses,
  queryLinker,
  requestFor,
} from '../core';

/** Rslib keeps an import of a package for the library's users, and bundles whatever is asked for with loaders. */
export function bundledRequest(module: OwnModule, from: string): string {
  return `!!${requestFor(path.dirname(from), OWN_MODULES[module])}`;
}

/** Without a bundle, each module becomes a script of its own. One that is only imported bare may be shaken out, so its names are looked up. */
export const bundlelessLink: Linker['link'] = (use, script): Link => {
  const { project } = script;
  const file = use.file();
  if (use.role === 'global' || !file) return queryLinker.link(use, script);
  if (use.role === 'scoped' || !(project.host.modulesByName?.(file) ?? MODULE_SHEET.test(file))) {
    throw script.error(
      `with "bundle: false", Rslib takes a sheet for a module by its name alone, so it cannot scope ${use.request}. ` +
        'Rename it to *.module.*, or build a bundle.',
      use.site.literal,
    );
  }
  return {
    request: use.request,
    findClasses: () => classesAmongExports(project, file),
    findAllClasses: () => lightningClasses(project, file),
  };
};
