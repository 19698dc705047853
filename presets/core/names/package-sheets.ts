/** Finds the sheets that reach the page from outside the project's sources, by following imports through packages. */
import path from 'node:path';
import { unlessBroken } from '../base/errors';
import { SCRIPT, SHEET, SHEET_EXTENSIONS } from '../base/languages';
import { memo } from '../base/lists';
import { PACKAGE } from '../base/own-package';
import { isFromRoot, isRelative, splitQuery } from '../base/paths';
import { listFolder, readBytes } from '../files/ask';
import { lookUp } from '../files/look-up';
import { packageFolderOf, packageHome, runtimeDependenciesOf } from '../files/packages';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';
import { requestsInScript } from '../syntax/written-imports';
import { COMPONENT, type Sources } from './sources';

/** They bring neither CSS nor classes of their own into an app's pages. */
export const FRAMEWORKS = [
  'react',
  'react-dom',
  'next',
  'umi',
  '@umijs/max',
  'vue',
  'svelte',
  'astro',
  PACKAGE,
];
const IN_FRAMEWORK = new RegExp(`^(node:|(${FRAMEWORKS.join('|')})(/|$))`);
const SHEET_PATH = new RegExp(`["']([^"'\\n]+\\.(?:${SHEET_EXTENSIONS.join('|')}))["']`, 'gi');
const OFF_THE_PAGE = /\.(config|test|spec|stories)\.\w+$/;

export interface Reached {
  sheets: string[];
  /** Components such as Vue's, which hold CSS of their own. */
  components: string[];
}

/** `texts` are those of the project's own scripts and pages. */
export function reachedFrom(project: Project, sources: Sources, texts: Map<string, string>): Reached {
  const own = new Set([...sources.sheets, ...texts.keys()]);
  const folders = new Set([project.root, ...sources.folders]);
  const found = new Set<string>();
  const packages = new Packages();
  // A package is costly to find, and nearly always the same from every folder.
  const byName = new Map<string, string | undefined>();

  function follow(from: string, written: string): void {
    const [request] = splitQuery(written);
    if (IN_FRAMEWORK.test(request)) return;
    if (isRelative(request) && own.has(from) && folders.has(path.resolve(from, '..', request, '..'))) return;
    // In a package, no alias of the app's has a say.
    const isFutile = (): boolean =>
      !own.has(from) &&
      project.settings.redirects.length === 0 &&
      !packages.mayBringCss(packageHome(request, path.dirname(from)));
    const find = (): string | undefined =>
      isFutile() ? undefined : unlessBroken(() => fileOf(project, request, from));
    const file = isRelative(request) ? find() : memo(byName, `${packageFolderOf(from)} ${request}`, find);
    if (file && !own.has(file)) found.add(file);
  }

  for (const [from, text] of texts) {
    for (const [, request = ''] of text.matchAll(SHEET_PATH)) follow(from, request);
    if (!OFF_THE_PAGE.test(from)) for (const request of requestsInScript(text)) follow(from, request);
  }
  for (const from of found) {
    if (!(SCRIPT.test(from) || COMPONENT.test(from)) || !packages.mayBringCss(packageFolderOf(from)))
      continue;
    for (const request of requestsInScript(readBytes(from, 'package').toString())) follow(from, request);
  }
  const matching = (pattern: RegExp): string[] => [...found].filter((file) => pattern.test(file));
  return { sheets: matching(SHEET), components: matching(COMPONENT) };
}

function fileOf(project: Project, request: string, from: string): string | undefined {
  if (isFromRoot(request)) return lookUp(path.join(project.root, request), 'asset');
  // A package may export its CSS under the condition `style` alone.
  return (
    (locate(project, { request, from, kind: 'script' }) ?? locate(project, { request, from, kind: 'css' })) ||
    undefined
  );
}

/** Listing a package costs far less than reading its scripts, and most have no CSS at all. */
class Packages {
  private readonly holding = new Map<string, boolean>();
  private readonly bringing = new Map<string, boolean>();

  /** Whether it, or any package that it depends on, has some. */
  mayBringCss(home: string | undefined): boolean {
    if (!home) return true;
    return memo(this.bringing, home, () => {
      const homes = new Set([path.normalize(home)]);
      for (const each of homes) {
        if (memo(this.holding, each, () => holdsCss(each))) return true;
        const names = runtimeDependenciesOf(each).filter((name) => !FRAMEWORKS.includes(name));
        for (const name of names) homes.add(packageHome(name, each) ?? each);
      }
      return false;
    });
  }
}

function holdsCss(folder: string): boolean {
  return listFolder(folder).some(({ name, type }) =>
    type === 'folder'
      ? name !== 'node_modules' && holdsCss(path.join(folder, name))
      : SHEET.test(name) || COMPONENT.test(name),
  );
}
