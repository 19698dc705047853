/** Reads a project for its short names: the classes that get one, and the names that other CSS on the page has taken. */
import path from 'node:path';
import { unlessBroken } from '../base/errors';
import { familyOf } from '../base/languages';
import { isInstalled, relativePath, toPosix } from '../base/paths';
import type { Steps } from '../base/steps';
import { readBytes } from '../files/ask';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import { scopeCovers } from '../project/scope-rules';
import { locate } from '../resolve/redirects';
import { isLocal } from '../syntax/urls';
import { composedIn, importsIn, requestsInScript } from '../syntax/written-imports';
import { namesInSource, styleBlocksIn } from '../syntax/written-names';
import { reachedFrom } from './package-sheets';
import { countNames, moduleKey, scopeKey } from './short';
import { listSources } from './sources';
import { type Survey, surveySheet } from './survey';

const BARE_IMPORT = /\bimport\s*["'][^"'?\n]+\.\w+["']/g;
/** As in `index-Bq3x_9aK.css` and `main.3f2a9c1b.css`. */
const HASHED = /[.-](?=[\w-]*[\dA-Z])[\w-]{8,}(\.chunk)?\.css$/;

export function* countProject(project: Project): Steps<[key: string, name: string, isUsed: boolean][]> {
  const { root } = project;
  const sources = listSources(project);
  // A picture is shown as an image, and Markdown only quotes.
  const pages = sources.markup.filter((file) => !/\.(svg|md)$/i.test(file));
  const texts = new Map([...sources.scripts, ...pages].map((file) => [file, textOf(file)]));
  const reached = reachedFrom(project, sources, texts);
  const imported = fileNames([...texts.values()].flatMap(requestsInScript));
  const own = new Set(sources.sheets.filter((file) => !isLeftOver(file, imported)));

  const reserved = new Set<string>();
  const surveys = new Map<string, Survey>();
  const queue = new Set([...own, ...reached.sheets]);
  /** For what cannot be compiled alone. */
  const readLoosely = (source: string, from: string): void => {
    for (const name of namesInSource(source)) reserved.add(name);
    for (const { request } of importsIn(source).filter((each) => isLocal(each.request))) {
      const file = unlessBroken(() =>
        locate(project, { request, from, kind: familyOf(request) ?? familyOf(from) ?? 'css' }),
      );
      if (file) queue.add(file);
    }
  };
  for (const [file, text] of [...texts, ...reached.components.map((file) => [file, textOf(file)] as const)])
    for (const block of styleBlocksIn(text)) readLoosely(block, file);
  for (const file of queue) {
    const survey = yield* surveySheet(project, file);
    if (survey) surveys.set(file, survey);
    else if (!own.has(file) || imported.has(path.basename(file))) readLoosely(textOf(file), file);
    for (const name of [...(survey?.classes ?? []), ...(survey?.locals ?? [])]) reserved.add(name);
    for (const link of survey?.links ?? []) queue.add(link);
  }

  const bound = fileNames([
    ...[...texts.values()].flatMap((text) => requestsInScript(text.replace(BARE_IMPORT, ''))),
    ...[...own].flatMap((file) => composedIn(textOf(file))),
  ]);
  // Sheets that are sure to be modules count first, and so get the shortest names.
  const [sure, scoped, possible]: [string[], string[], string[]] = [[], [], []];
  const unused = new Set<string>();
  for (const file of [...own, ...inPackages(project, [...surveys.keys()])]) {
    const { locals = [], classes = [] } = surveys.get(file) ?? {};
    const keys = locals.map((local) => moduleKey(relativePath(root, file), local));
    const isModule = project.isModuleByName(file);
    for (const key of keys) (isModule ? sure : possible).push(key);
    if (!isModule && own.has(file) && !bound.has(path.basename(file)))
      for (const key of keys) unused.add(key);
    const folder = relativePath(root, path.dirname(file));
    if (scopeCovers(project, file)) for (const name of classes) scoped.push(scopeKey(folder, name));
  }
  trace(project, 'names', () => `scanned ${own.size} sheets for short names`);
  const names = countNames([...sure, ...scoped, ...possible], reserved, project.settings.shortNames ?? {});
  return Array.from(names, ([key, name]) => [key, name, !unused.has(key)]);
}

function textOf(file: string): string {
  return readBytes(file).toString();
}

function fileNames(requests: string[]): Set<string> {
  return new Set(requests.map((request) => path.posix.basename(request).replace(/[?:].*/, '')));
}

/** Whether a sheet was built into a folder that has no mark: it has a hashed name, is minified, and no script imports it. */
function isLeftOver(file: string, imported: Set<string>): boolean {
  const name = path.basename(file);
  return HASHED.test(name) && !imported.has(name) && !/[{;]\s*\n\s*[\w-]+\s*:| \{/.test(textOf(file));
}

/** The sheets of `packages`, in an order that is the same under every package manager. */
function inPackages(project: Project, sheets: string[]): string[] {
  const pathOf = (file: string): string => toPosix(file).split('/node_modules/').at(-1) as string;
  return sheets
    .filter((file) => isInstalled(project.root, file) && !project.isForeign(file))
    .sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
}
