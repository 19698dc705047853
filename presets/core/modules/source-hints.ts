import { unlessBroken } from '../base/errors';
import { familyOf, isIndented } from '../base/languages';
import { lazy } from '../base/loading';
import type { Steps } from '../base/steps';
import { createReader } from '../compile/registry';
import { readText } from '../files/text';
import { layerOf } from '../project/layer-rules';
import type { Project } from '../project/project';
import { importedTexts } from '../read/imported-texts';
import { locate, redirect } from '../resolve/redirects';
import { resolveFile } from '../resolve/resolver';
import { withoutComments } from '../syntax/masked-text';
import { importsIn, linksIn, urlsIn } from '../syntax/written-imports';
import { resourcesFor } from '../theme/resources';

// It loads PostCSS.
const survey = lazy<typeof import('../names/survey')>('../names/survey', require);

const COMPOSES = /\bcomposes\s*:\s*([^;{}"']+?)\s+from\s+["']([^"']+)["']/g;

/**
 * The text that a sheet is made of, partials and resources included, without compiling it. What cannot be read, such
 * as a legacy code page, is for whoever compiles the sheet to read or to report.
 */
export function sourceText(project: Project, file: string): string {
  return project.cache.get(`source text ${file}`, () =>
    Array.from(sourceTexts(project, file).values(), withoutComments).join('\n'),
  );
}

/** What that text asks for: its imports, what it composes from, and its URLs. */
export function requestsIn(project: Project, file: string): Record<'imports' | 'links' | 'urls', string[]> {
  const text = sourceText(project, file);
  return { imports: importsIn(text).map(({ request }) => request), links: linksIn(text), urls: urlsIn(text) };
}

/** The text of each file that a sheet is made of. */
export function sourceTexts(project: Project, file: string): Map<string, string> {
  const reader = createReader(project, file);
  const resources = (): string[] => resourcesFor(project, file, reader.family).map((each) => each.file);
  return unlessBroken(() => importedTexts(reader, [file, ...resources()])) ?? new Map();
}

/** Whether an option changes the plain CSS that a sheet imports, sends such an import elsewhere, or gives it a layer. */
export function altersImportedCss(project: Project, file: string): boolean {
  if (!project.alters('css')) return false;
  const isPasted = resourcesFor(project, file, 'css').length > 0;
  return [...sourceTexts(project, file)].some(([from, text]) => {
    if (familyOf(from) === 'css' && from !== file && (isPasted || text !== readText(from, project.root)))
      return true;
    return linksIn(text).some((request) => {
      const imported = { request, from, kind: 'css' as const };
      if ((familyOf(request) ?? familyOf(from)) !== 'css') return false;
      const target = resolveFile(project, imported);
      const isLayered = target && !layerOf(project, from) && layerOf(project, target);
      return isLayered || (familyOf(request) && redirect(project, imported, target));
    });
  });
}

/** Whether a package's name or an alias leads a sheet to a file that has imports of its own. */
export function importsBeyondAlias(project: Project, file: string): boolean {
  return project.cache.get(`imports beyond an alias ${file}`, () => {
    const reader = createReader(project, file);
    const texts = sourceTexts(project, file);
    const requestsOf = (sheet: string): string[] =>
      importsIn(texts.get(sheet) ?? '').flatMap(({ request }) => (request.includes(':') ? [] : [request]));
    return [...texts.keys()].some((from) =>
      requestsOf(from).some((request) => {
        const found = reader.locate(request, from);
        return found && requestsOf(found).length > 0 && found !== reader.locate(`./${request}`, from);
      }),
    );
  });
}

/** Whether a module composes a class that the other sheet's text does not spell out. */
export function mayComposeUnknown(project: Project, file: string): boolean {
  return [...sourceText(project, file).matchAll(COMPOSES)].some(([, names = '', request = '']) => {
    const other = locate(project, { request, from: file, kind: familyOf(request) ?? 'css' });
    const words = other && new Set(sourceText(project, other).match(/(?<=\.)[\w-]+/g));
    return words && names.split(/\s+/).some((name) => !words.has(name));
  });
}

/** Whether a sheet has any syntax that only a module can have. */
export function hasModuleSyntax(text: string): boolean {
  return /:(global|local|export|import)\b|@value\b|\bcomposes\s*:/.test(text);
}

/** For a host that leaves a sheet global when a module imports it. One that is named or written as a module is still one. */
export function isGlobalWhenImported(project: Project, file: string): boolean {
  return !project.isModuleByName(file) && !hasModuleSyntax(sourceText(project, file));
}

/** Whether a module has what those of Lightning CSS lack, and so Turbopack's. In Sass, `:global {}` becomes a bare `:global` too. */
export function isBeyondLightningCss(text: string): boolean {
  return /:export\b|:import\b|@value\b|:(global|local)(?!\s*\()/.test(text);
}

/** The classes of a module that its host names, where its exports alone would not tell them. */
export function* classesAmongExports(
  project: Project,
  file: string,
  isRespelled = false,
): Steps<string[] | undefined> {
  if (!isRespelled && !mayExportOthers(sourceText(project, file), file)) return undefined;
  const processed = yield* survey().surveyProcessed(project, file);
  return processed?.localClasses ?? (yield* survey().surveySheet(project, file))?.localClasses;
}

/** The classes that Lightning CSS will export from a module. `undefined` where core cannot do what the host does. */
export function* lightningClasses(project: Project, file: string): Steps<string[] | undefined> {
  const found = yield* survey().surveyProcessed(project, file);
  return found?.localClasses?.filter((name) => !found.emptyClasses.includes(name));
}

/** Whether a module may export more than classes: values, ids, keyframes and the like. */
export function mayExportOthers(text: string, file = ''): boolean {
  if (isIndented(file) && /^[^:\n]*#[a-z_-]/im.test(text)) return true;
  return /:export|:local|@value|keyframes|animation|counter|list-style|view-transition|\[class\s*=|#[a-z_\-\\\xa1-\uffff][^;{}]*\{/i.test(
    text,
  );
}
