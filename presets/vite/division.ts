/** Which work on a sheet stays Vite's. It depends on the sheet alone, because every importer must go the same way. */
import path from 'node:path';
import type { CSSModulesOptions, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { StyleError } from '../core/base/errors';
import { familyOf, isIndented, MODULE_SHEET, NEW_LANGUAGE, SHEET } from '../core/base/languages';
import { PACKAGE } from '../core/base/own-package';
import { isRelative } from '../core/base/paths';
import { readBytes } from '../core/files/ask';
import { lookUp } from '../core/files/look-up';
import { startsAsUtf16 } from '../core/files/text';
import { alsoAsWritten } from '../core/modules/export-keys';
import { isBeyondLightningCss, sourceText } from '../core/modules/source-hints';
import type { Convention } from '../core/options/types';
import { guessHost } from '../core/project/guess-host';
import type { Project } from '../core/project/project';
import { expandAliases } from '../core/resolve/aliases';
import { locate } from '../core/resolve/redirects';
import { composedIn, importsIn, linksIn } from '../core/syntax/written-imports';

const LOWER_CASE = new RegExp(SHEET.source);
const URLS = /\burl\(\s*["']?([^"')\s]+)/gi;
/** Variables, comments, calls and nesting. */
const NEEDS_COMPILER = /[@$&(]|\/\/|\{[^}]*\{/;

export class Division {
  private readonly usesLightning: boolean;
  private readonly modules: CSSModulesOptions | false;
  /** Next and Create React App lack Less and Stylus, so Storybook and Vitest must show the preset's names for those. */
  private readonly followsApp: boolean;

  constructor(
    private readonly project: Project,
    { css }: ResolvedConfig,
  ) {
    this.usesLightning = css.transformer === 'lightningcss';
    this.modules = this.usesLightning ? {} : (css.modules ?? {});
    const { name, configFile } = guessHost(project.host.root) ?? {};
    this.followsApp =
      (name === 'next' || name === 'cra') &&
      configFile !== undefined &&
      readBytes(configFile).includes(PACKAGE);
  }

  viteNames(file: string): boolean {
    const { project } = this;
    if (!this.wasModule(file) || project.namesEveryModule) return false;
    if (this.followsApp && NEW_LANGUAGE.test(file)) return false;
    if (this.usesLightning && isBeyondLightningCss(this.textOf(file))) return false;
    // Vite reads a composed sheet as it is on disk.
    return composedIn(this.textOf(file)).every((request) => {
      const target = locate(project, { request, from: file, kind: familyOf(request) ?? 'css' });
      return !target || (!project.alters('css') && this.isPlainCss(target));
    });
  }

  viteCompiles(file: string): boolean {
    const { project } = this;
    const family = familyOf(file) ?? 'css';
    if (project.alters(family) || !LOWER_CASE.test(file) || startsAsUtf16(file)) return false;
    const text = this.textOf(file);
    const urls = Array.from(text.matchAll(URLS), ([, url = '']) => url);
    const imports = importsIn(text);
    // In Stylus it knows neither aliases nor packages, and moves no URL of a partial.
    if (family === 'stylus' && imports.length > 0)
      return urls.length === 0 && imports.every(({ request }) => isNear(file, request));
    return ![...linksIn(text), ...urls].some((request) => isUnknownToVite(project, request, file));
  }

  /** How scripts spell a module's names. Those of one that Vite would have named keep Vite's spelling. */
  conventionOf(file: string): Convention | undefined {
    const { namesEveryModule, settings } = this.project;
    const own = settings.modules?.exportLocalsConvention;
    if (own || !this.modules || !this.wasModule(file)) return own;
    const { localsConvention: given } = this.modules;
    const convention = typeof given === 'function' ? (name: string) => given(name, name, file) : given;
    return namesEveryModule ? alsoAsWritten(convention) : convention;
  }

  /** With its partials. What core cannot read, such as a legacy code page, is Vite's to read or to report. */
  textOf(file: string): string {
    try {
      return sourceText(this.project, file);
    } catch (error) {
      if (error instanceof StyleError) return '';
      throw error;
    }
  }

  private isPlainCss(file: string): boolean {
    return familyOf(file) === 'css' || (!isIndented(file) && !NEEDS_COMPILER.test(this.textOf(file)));
  }

  private wasModule(file: string): boolean {
    return this.modules !== false && MODULE_SHEET.test(file) && LOWER_CASE.test(file);
  }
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
