/**
 * A scope's sheet is named for its scripts, before any of its loaders has run. So core runs the host's PostCSS on it,
 * and the host's own loader for that is passed over.
 */
import path from 'node:path';
import type { RuleSetRule } from 'webpack';
import {
  configIn,
  EXTENSIONS,
  type Family,
  findPackage,
  first,
  foldersUp,
  type PostcssSetup,
} from '../../core';
import { isCompiler } from './compilers';
import { isLoader, type Use } from './uses';
import type { RuleWalker } from './walk';

interface PostcssOptions {
  config?: boolean | string;
  plugins?: unknown;
}

export function isPostcssLoader(use: Use): boolean {
  return isLoader(use, 'postcss-loader');
}

/** `false` where core cannot stand in for the host's loader, or need not. */
export function hostPostcss(
  root: string,
  mode: string,
  walker: RuleWalker,
  rules: RuleSetRule[],
): PostcssSetup | false {
  const loaders = (Object.keys(EXTENSIONS) as Family[]).flatMap((family) => {
    const chainsOf = (name: string): Use[][] =>
      rules.flatMap((rule) => walker.chains(rule, { name, query: '' })).filter((uses) => uses.length > 0);
    // As a scope's rule is modelled.
    const names = [EXTENSIONS[family][0], 'css'].flatMap((end) => [`a.module.${end}`, `a.${end}`]);
    const uses =
      names
        .map(chainsOf)
        .find((chains) => chains.length > 0)
        ?.find((chain) => chain.some(isPostcssLoader)) ?? [];
    const [loader, ...earlier] = uses.slice(uses.findIndex(isPostcssLoader));
    const isKnown = (use: Use): boolean =>
      isCompiler(use, family) || isLoader(use, 'resolve-url-loader|thread-loader');
    return loader && earlier.every(isKnown) ? [{ family, loader }] : [];
  });
  const { loader, options } = loaders[0]?.loader ?? {};
  if (!loader) return false;
  const common = { namesAll: true, families: loaders.map(({ family }) => family) };
  // Next's loader gets its plugins from Next. Those that it has without a config make no names.
  if (typeof options?.postcss === 'function')
    return first(foldersUp(root), configIn)
      ? { ...common, config: true, search: ['root'], isNext: true }
      : false;
  const given = options?.postcssOptions ?? {};
  // A function is given a part of the loader's context.
  const optionsFor = (resourcePath: string): PostcssOptions =>
    typeof given === 'function'
      ? given({ mode, resourcePath, rootContext: root, context: path.dirname(resourcePath) })
      : given;
  try {
    const { config = true, plugins, ...rest } = optionsFor(path.join(root, 'a.css'));
    if (['parser', 'syntax'].some((key) => key in rest)) return false;
    const folder = path.dirname(findPackage(loader, root) ?? root);
    const inline = (sheet: string): { plugins: unknown; folder: string } => ({
      plugins: optionsFor(sheet).plugins,
      folder,
    });
    return { ...common, config, search: ['sheet'], inline: plugins ? inline : undefined };
  } catch {
    // It needs the rest of that context.
    return false;
  }
}
