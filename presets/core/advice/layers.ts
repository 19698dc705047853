/** Finds the patterns of `layers` that do less than their writer meant. */
import path from 'node:path';
import { type Place, placeAt, unlessBroken } from '../base/errors';
import { familyOf, SHEET_EXTENSIONS } from '../base/languages';
import { runSync } from '../base/steps';
import { glob, isFile, readBytes } from '../files/ask';
import { packageHome } from '../files/packages';
import { readText } from '../files/text';
import { reachedFrom } from '../names/package-sheets';
import type { Sources } from '../names/sources';
import { surveySheet } from '../names/survey';
import { configFilesIn } from '../options/settings';
import { layerOf, packageIn, picks } from '../project/layer-rules';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';
import { isLocal } from '../syntax/urls';
import { importsIn } from '../syntax/written-imports';

type Advice = Place & { message: string };

export function layerAdvice(project: Project, sources: Sources): Advice[] {
  if (project.settings.layers.length === 0) return [];
  const imports = sources.sheets.flatMap((file) => unlessBroken(() => importsOf(project, file)) ?? []);
  return [...idlePatterns(project, sources, imports), ...imports.flatMap((each) => lostLayer(project, each))];
}

interface SheetImport extends Place {
  request: string;
  target: string;
  /** Whether a compiler makes the target's rules a part of the importer. */
  isCompiledIn: boolean;
}

function importsOf(project: Project, file: string): SheetImport[] {
  const text = readText(file, project.root);
  const kind = familyOf(file) ?? 'css';
  return importsIn(text).flatMap(({ rule, request }) => {
    const target = isLocal(request) && locate(project, { request, from: file, kind });
    if (!target) return [];
    const offset = Math.max(0, text.indexOf(request));
    const isReference = /\(\s*reference\b[^\n]*$/.test(text.slice(0, offset));
    const staysImport = kind === 'css' || (rule === 'import' && familyOf(request) === 'css');
    return [{ ...placeAt(file, text, offset), request, target, isCompiledIn: !staysImport && !isReference }];
  });
}

function idlePatterns(project: Project, sources: Sources, imports: SheetImport[]): Advice[] {
  const { root, settings } = project;
  const own = [...sources.sheets, ...sources.markup, ...imports.map(({ target }) => target)];
  let reached: string[] | undefined;
  const installed = (pattern: string | RegExp): string[] => {
    const name = packageIn(pattern);
    const home = name && packageHome(name, root);
    // A Babel plugin may add the imports, so any sheet of a package counts.
    if (home) return glob(`**/*.{${SHEET_EXTENSIONS.join()}}`, { cwd: home });
    const texts = (): Map<string, string> =>
      new Map([...sources.scripts, ...sources.markup].map((file) => [file, readBytes(file).toString()]));
    return (reached ??= reachedFrom(project, sources, texts()).sheets);
  };
  const [file = path.join(root, 'package.json')] = configFilesIn(root);
  const text = (isFile(file) && unlessBroken(() => readText(file, root))) || '';
  // The options may be inline.
  const placeOf = (written: string): Place =>
    text.includes(written) ? placeAt(file, text, text.indexOf(written)) : { file };
  return settings.layers.flatMap(([name, patterns]) =>
    [patterns].flat().flatMap((pattern): Advice[] => {
      const isPicked = (sheet: string): boolean => picks(project, pattern, sheet);
      if (own.some(isPicked) || installed(pattern).some(isPicked)) return [];
      const shown = typeof pattern === 'string' ? `"${pattern}"` : String(pattern);
      const message = `${shown} in "layers.${name}" picks no sheet. Correct it, or write [] to keep only the layer's place in the order.`;
      return [{ ...placeOf(typeof pattern === 'string' ? pattern : pattern.source), message }];
    }),
  );
}

function lostLayer(project: Project, { request, target, isCompiledIn, ...place }: SheetImport): Advice[] {
  const layer = isCompiledIn && !layerOf(project, place.file) && layerOf(project, target);
  // Variables and mixins need no layer.
  if (!layer || !runSync(surveySheet(project, target))?.classes.length) return [];
  const message =
    `"layers.${layer}" picks ${request}, but its rules are compiled into this sheet, which has no layer. ` +
    `Import it from a script, or from a sheet of its own that "layers.${layer}" picks.`;
  return [{ ...place, message }];
}
