/** What Vite can do with a sheet, by itself or through its hooks. */
import path from 'node:path';
import type { ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import {
  type Abilities,
  altersImportedCss,
  composedIn,
  expandAliases,
  familyOf,
  guessHost,
  isFile,
  isRelative,
  lookUp,
  NEW_LANGUAGE,
  PACKAGE,
  type Project,
  readBytes,
  requestsIn,
  SHEET,
  sourceText,
  sourceTexts,
  startsAsUtf16,
} from '../core';
import { MODULE_ID } from './sheets/ids';

const LOWER_CASE = new RegExp(SHEET.source);
const PARTIAL = /(?<=[\\/])_([^\\/]+)\.s[ac]ss$/;

export function viteAbilities(project: Project, config: ResolvedConfig, hasModules: boolean): Abilities {
  // Next and Create React App lack Less and Stylus, so Storybook and Vitest must show the preset's names for those.
  const { name, configFile } = guessHost(project.host.root) ?? {};
  const followsApp =
    (name === 'next' || name === 'cra') && configFile && readBytes(configFile).includes(PACKAGE);
  return {
    // Vite knows endings in lower case alone, and reads each file as UTF-8.
    compiles: (file) => LOWER_CASE.test(file) && !startsAsUtf16(file) && hasHooksFor(project, file),
    names: (file) => hasModules && MODULE_ID.test(file) && !(followsApp && NEW_LANGUAGE.test(file)),
    hasLightningCss: config.css.transformer === 'lightningcss',
    composes: 'as it is on disk',
    hasCompilerHooks: true,
  };
}

/** Whether Vite's hooks can bring a sheet all that it needs. */
function hasHooksFor(project: Project, file: string): boolean {
  const family = familyOf(file) ?? 'css';
  if (family === 'css') return true;
  // Vite loads the compiler itself.
  if (project.settings[family].implementation) return false;
  // It reads the CSS that compiled CSS imports or composes from straight from the disk.
  const { links, urls } = requestsIn(project, file);
  const late = [
    ...links.filter((request) => familyOf(request) === 'css'),
    ...composedIn(sourceText(project, file)),
  ];
  // Without an option, it also reads a Sass file's neighbours itself, and takes `b.css` where Sass takes `_b.scss`.
  if (family === 'sass' && !project.alters(family)) {
    const hasTwin = (part: string): boolean => PARTIAL.test(part) && isFile(part.replace(PARTIAL, '$1.css'));
    late.push(...urls, ...([...sourceTexts(project, file).keys()].some(hasTwin) ? links : []));
  }
  return !altersImportedCss(project, file) && !late.some((request) => mayLack(project, request, file));
}

/** Whether the preset must have a part in compiling this sheet. */
export function needsPreset(project: Project, file: string): boolean {
  const family = familyOf(file) ?? 'css';
  if (family === 'css' ? project.rewritesCss || altersImportedCss(project, file) : project.alters(family))
    return true;
  const { imports, links, urls } = requestsIn(project, file);
  // In Stylus Vite knows neither aliases nor packages, and moves no URL of a partial.
  if (family === 'stylus' && imports.length > 0)
    return urls.length > 0 || !imports.every((request) => isNear(file, request));
  return [...links, ...urls].some((request) => mayLack(project, request, file));
}

function isNear(file: string, request: string): boolean {
  return isRelative(request) || Boolean(lookUp(path.join(path.dirname(file), request), 'stylus'));
}

/** Vite knows no `~`, and TypeScript's paths only on request. */
export function mayLack(project: Project, request: string, file: string): boolean {
  if (isRelative(request) || project.host.aliasPatterns?.some(([pattern]) => request.search(pattern) >= 0))
    return false;
  const isFound = (target: string): boolean =>
    !path.isAbsolute(target) || Boolean(lookUp(target, familyOf(file) ?? 'css'));
  return request.startsWith('~') || expandAliases(project, request).some(isFound);
}
