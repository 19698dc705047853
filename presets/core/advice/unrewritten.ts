/** Finds what a file relies on the preset for, where the preset does not rewrite it: a component such as Vue's, or a dependency's script. */
import path from 'node:path';
import { type Place, placeAt, unlessBroken } from '../base/errors';
import { extensionOf, SCRIPT, SHEET_EXTENSIONS } from '../base/languages';
import { readText } from '../files/text';
import { packageNameOf } from '../files/packages';
import { COMPONENT, type Sources } from '../names/sources';
import { warnOnce } from '../project/log';
import type { Project } from '../project/project';
import { resolveFile } from '../resolve/resolver';
import { blank } from '../syntax/masked-text';
import { classesInSource } from '../syntax/written-names';
import { sourceText } from '../modules/source-hints';

const END = String.raw`\.(?:${SHEET_EXTENSIONS.join('|')})`;
/** What a dependency's script must hold to rely on the preset. It is a Turbopack condition, so it has no lookaround. */
export const SOURCE_MARKS = new RegExp(
  String.raw`import\s*["'][^"'\n]+\.module${END}["']|from\s*["'][^"'\n]+${END}["']`,
);
const IMPORT = new RegExp(
  String.raw`\bimport(?<=(?:^|[;>}])[ \t]*import)\s*(?:([\w$\s,{}*]{1,500}?)\bfrom\s*)?["']([^"'\n]+${END})["']`,
  'gm',
);
/** Comments, a component's own CSS, and code that Markdown quotes. */
const INERT = /<!--[^]*?-->|<style\b[^]*?<\/style|^\s*(```|~~~)[^]*?\1|^[ \t]*\/\/.*|^[ \t]*\/\*[^]*?\*\//gm;
const CLASS_VALUE =
  /\b(?:class(?:Name|:list)?\s*=\s*(?:"[^"]*"|'[^']*'|\{[^]{0,300}?\}(?=[\s/>]))|class:[\w-]+)/g;

export interface Reliance extends Place {
  request: string;
  /** A class of the module that the file's markup has. Unset for a plain sheet that is imported with a binding. */
  word?: string;
}

function reliancesOf(project: Project, file: string, source: string): Reliance[] {
  const text = source.replace(INERT, blank);
  const words = new Set(
    text
      .match(CLASS_VALUE)
      ?.join(' ')
      .match(/[\w\-\xa1-\uffff]+/g),
  );
  const imports = [...text.matchAll(IMPORT)];
  return imports.flatMap(({ 1: binding, 2: request = '', index }): Reliance[] => {
    const sheet = resolveFile(project, { request, from: file, kind: 'script' });
    if (!sheet) return [];
    const place = { ...placeAt(file, text, index), request };
    if (!project.isModuleByName(sheet)) {
      const isModule = project.settings.autoExtensions.includes(extensionOf(sheet) ?? '');
      return binding && !/^\s*type\s/.test(binding) && isModule ? [place] : [];
    }
    if (binding || !(project.settings.classNames || project.isForeign(file))) return [];
    const classes = classesInSource(sourceText(project, sheet).replace(/:global\s*\([^)]*\)/g, ''));
    // A class that `&-` finishes is not spelled out.
    const word = [...words].find((each) =>
      classes.some((name) => each === name || each.startsWith(`${name}-`)),
    );
    return word ? [{ ...place, word }] : [];
  });
}

/** Each import in the project's components that works only in a script, with the way out. */
export function unrewrittenIn(project: Project, { markup }: Sources): (Place & { message: string })[] {
  const reliances = markup
    .filter((file) => COMPONENT.test(file))
    .flatMap((file) => unlessBroken(() => reliancesOf(project, file, readText(file, project.root))) ?? []);
  return reliances.map(({ request, word, ...place }) => {
    const problem = word
      ? `the class "${word}" does not get its name from ${request}. ` +
        `Write import styles from '${request}', and use styles['${word}'].`
      : `a binding does not make ${request} a module. ` +
        `Rename it to ${path.posix.basename(request).replace(/\.\w+$/, '.module$&')}.`;
    return {
      ...place,
      message: `the preset does not rewrite ${path.extname(place.file)} files, so ${problem}`,
    };
  });
}

/** For any script that imports a sheet. `source` saves reading it. */
export function warnOfSourcePackage(project: Project, file: string, source?: string): void {
  if (!SCRIPT.test(file) || !project.isForeign(file)) return;
  const text = source ?? unlessBroken(() => readText(file, project.root)) ?? '';
  // A package may also bind a plain sheet for its text, which a rule of the app's gives.
  const looksUp = /\bclassName\b/.test(text);
  if (!looksUp || !SOURCE_MARKS.test(text) || reliancesOf(project, file, text).length === 0) return;
  const name = JSON.stringify(packageNameOf(file));
  warnOnce(
    `${name} ships class strings or plain sheets that need the preset, which leaves a dependency's scripts alone, so its ` +
      `components would lack their styles. Add it to the option "packages", as in packages: [${name}].`,
    project,
  );
}
