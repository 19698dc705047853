/** What Vite can do with a sheet by itself. */
import path from 'node:path';
import type { ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import {
  type Abilities,
  type Convention,
  expandAliases,
  familyOf,
  guessHost,
  isRelative,
  lookUp,
  MODULE_SHEET,
  NEW_LANGUAGE,
  PACKAGE,
  type Project,
  readBytes,
  requestsIn,
  SHEET,
  sheets,
  startsAsUtf16,
} from '../core';

const LOWER_CASE = new RegExp(SHEET.source);

export function viteAbilities(project: Project, config: ResolvedConfig): Abilities {
  // Next and Create React App lack Less and Stylus, so Storybook and Vitest must show the preset's names for those.
  const { name, configFile } = guessHost(project.host.root) ?? {};
  const followsApp =
    (name === 'next' || name === 'cra') && configFile && readBytes(configFile).includes(PACKAGE);
  return {
    compiles: (file) => LOWER_CASE.test(file) && !startsAsUtf16(file) && findsAll(project, file),
    names: (file) => isVitesModule(config, file) && !(followsApp && NEW_LANGUAGE.test(file)),
    hasLightningCss: config.css.transformer === 'lightningcss',
    composes: 'as it is on disk',
    keepsItsCss: true,
  };
}

/** How scripts spell a module's names. Those of one that Vite would have named keep Vite's spelling. */
export function conventionOf(
  { namesEveryModule, settings }: Project,
  config: ResolvedConfig,
  file: string,
): Convention | undefined {
  const own = settings.modules?.exportLocalsConvention;
  if (own || config.css.transformer === 'lightningcss' || !isVitesModule(config, file)) return own;
  const { localsConvention: given } = config.css.modules || {};
  const convention = typeof given === 'function' ? (name: string) => given(name, name, file) : given;
  return namesEveryModule ? sheets().alsoAsWritten(convention) : convention;
}

function isVitesModule({ css }: ResolvedConfig, file: string): boolean {
  const hasModules = css.transformer === 'lightningcss' || css.modules !== false;
  return hasModules && MODULE_SHEET.test(file) && LOWER_CASE.test(file);
}

/** Whether Vite finds each file that a sheet names. */
function findsAll(project: Project, file: string): boolean {
  const { imports, links, urls } = requestsIn(project, file);
  // In Stylus it knows neither aliases nor packages, and moves no URL of a partial.
  if (familyOf(file) === 'stylus' && imports.length > 0)
    return urls.length === 0 && imports.every((request) => isNear(file, request));
  return ![...links, ...urls].some((request) => isUnknownToVite(project, request, file));
}

function isNear(file: string, request: string): boolean {
  return isRelative(request) || Boolean(lookUp(path.join(path.dirname(file), request), 'stylus'));
}

/** Vite knows no `~`, and TypeScript's paths only on request. */
function isUnknownToVite(project: Project, request: string, file: string): boolean {
  if (isRelative(request) || project.host.aliasPatterns?.some(([pattern]) => request.search(pattern) >= 0))
    return false;
  const isFound = (target: string): boolean =>
    !path.isAbsolute(target) || Boolean(lookUp(target, familyOf(file) ?? 'css'));
  return request.startsWith('~') || expandAliases(project, request).some(isFound);
}
