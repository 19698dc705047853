/** The preset leans on things that Next does not document. Where a change would lose CSS silently, these stop the build. */
import type { Compiler, NormalModule, RuleSetRule } from 'webpack';
import { NEW_LANGUAGE, type Project, SCRIPT, SHEET, splitQuery, StyleError } from '../core';
import { warnIfUnbundled } from '../loader-api/unbundled';
import { isCompiler } from '../webpack/rules/compilers';
import { isInjector } from '../webpack/rules/loader-chain';
import { isCssLoader, isLoader, type Use } from '../webpack/rules/uses';
import { type Rules, RuleWalker } from '../webpack/rules/walk';

const NAME = 'ScopedStylesPlugin';

/** How Next tells that a server component's import is CSS, which it then collects for the page. */
const COLLECTED = /\.(css|scss|sass)(\?.*)?$/;

export function chainsFor(rules: Rules, root: string, name: string): Use[][] {
  const walker = new RuleWalker(root);
  return walker.styleRules(rules).flatMap((rule: RuleSetRule) => walker.chains(rule, { name, query: '' }));
}

/** The preset knows Next's loaders by name. Behind an unknown one, `:export` keys would be taken for classes. */
export function checkLoaderNames(rules: Rules, root: string): void {
  const isNexts = ({ loader }: Use): boolean => /(^|[\\/])next[\\/]dist[\\/]/.test(loader);
  for (const uses of chainsFor(rules, root, 'a.module.scss').filter((chain) => chain.some(isCssLoader))) {
    const [first, last] = [uses[0] as Use, uses.at(-1) as Use];
    const unknown = [
      !isCssLoader(first) && !isInjector(first) && first,
      !uses.some((use) => isCompiler(use, 'sass')) && last,
    ].find((use) => use && isNexts(use));
    if (unknown) {
      throw new StyleError(
        `this version of Next loads sheets with ${unknown.loader}, which the preset does not know. Upgrade the preset, or use Turbopack.`,
      );
    }
  }
}

/** Fails for a server component's sheet that Next will not collect. On Rspack, a request may have escaped the marker. */
export function checkCollected(compiler: Compiler, root: string): void {
  const remedy =
    'rspack' in compiler
      ? 'next-rspack would drop the CSS of this sheet, since a server component imports it without its extension. Write that out.'
      : 'Next would drop the CSS of this sheet, since its request has lost the marker by which the preset makes it look like CSS. Upgrade the preset, or use Turbopack.';
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      for (const module of modules as Iterable<NormalModule>) {
        const { layer, resource = '' } = module;
        const [file] = splitQuery(resource);
        if (layer !== 'rsc' || !SHEET.test(file) || COLLECTED.test(resource)) continue;
        if (
          module.loaders.some(({ loader }) =>
            isLoader({ loader: splitQuery(loader)[0] }, 'next-flight-css-loader|ignore-loader'),
          )
        )
          compilation.errors.push(new StyleError(remedy, { root, file }));
      }
    });
  });
}

/** The browser's build is the one that sees what such a package imports. */
export function checkBundled(compiler: Compiler, project: Project): void {
  if (compiler.options.name !== 'client') return;
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.beforeResolve.tap(NAME, ({ request, contextInfo: { issuer, issuerLayer } }) => {
      if (NEW_LANGUAGE.test(request) && SCRIPT.test(issuer) && !issuerLayer?.startsWith('app-'))
        warnIfUnbundled(project, issuer);
    });
  });
}
