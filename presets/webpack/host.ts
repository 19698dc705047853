/** What a webpack config says of the project. */
import path from 'node:path';
import type { Configuration } from 'webpack';
import { EXTENSIONS, type Host } from '../core';
import { hostResolution } from './resolve';
import { hostOptionsOf, isCompiler } from './rules/compilers';
import type { StyleRules } from './rules/find';
import { hostPostcss } from './rules/postcss';
import { modulesByName } from './rules/variants';

export function describeHost(config: Configuration, root: string, rules: StyleRules): Host {
  const { walker, forSheets } = rules;
  const { mode = 'production', devtool, output } = config;
  const compilers = (['less', 'sass', 'stylus'] as const).flatMap((family) => {
    // A server's config may compile only modules, and must count the same short names as the browser's.
    const names = [`a.${EXTENSIONS[family][0]}`, `a.module.${EXTENSIONS[family][0]}`];
    const use = names
      .flatMap((name) => forSheets.flatMap((rule) => walker.chains(rule, { name, query: '' }).flat()))
      .find((item) => isCompiler(item, family));
    const context = { rootContext: root, resourcePath: path.join(root, names[0] as string) };
    return use ? [[family, hostOptionsOf(use, family, root)(context)]] : [];
  });
  return {
    root,
    production: mode === 'production',
    sourceMaps: Boolean(devtool) || mode === 'development',
    cacheDir: path.join(root, 'node_modules/.cache/scoped-styles'),
    outputs: output?.path ? [output.path] : [],
    compilers: Object.fromEntries(compilers),
    postcss: hostPostcss(root, mode, walker, forSheets),
    modulesByName: modulesByName(rules),
    ...hostResolution(config),
  };
}
