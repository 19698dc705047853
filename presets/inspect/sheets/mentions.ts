/** Reads where the text of a sheet and of its partials names a class. The compiled CSS no longer shows all of them. */
import { familyOf, isIndented, SHEET } from '../../core/base/languages';
import { isInstalled } from '../../core/base/paths';
import { createReader } from '../../core/compile/registry';
import { isFile } from '../../core/files/ask';
import { readText } from '../../core/files/text';
import { sourceTexts } from '../../core/modules/source-hints';
import type { Project } from '../../core/project/project';
import { mask, withoutComments } from '../../core/syntax/masked-text';
import { unescapeName } from '../../core/syntax/selectors';
import type { ReadSheet } from './read-sheet';

export interface Mention {
  name: string;
  file: string;
  start: number;
  end: number;
}

/** Not the start of a name that goes on with interpolation. */
const CLASS = /(?<!\$[\w-]*)\.((?:[\w\-\xa1-\uffff]|\\.)+)(?![\w\-\xa1-\uffff\\]|[#@]\{)/g;
const GLOBAL_PART = /:global\s*\((?:[^()]|\([^()]*\))*\)|:global\b(?:(?!:local)[^{},;\n])*/g;
/** Only Less calls a class as it calls a mixin. */
const USES_CLASS = {
  extend: /(?:@extends?\s|:extend\()[^;{}\n]*$/,
  call: /^\s*(?:\(\s*\))?\s*(?:!important\s*)?[;}]/,
};

/** The user's own files that a sheet is made of. */
export function partsOf(project: Project, sheet: ReadSheet): string[] {
  return project.cache.get(`inspect parts ${sheet.role} ${sheet.file}`, () => {
    const files = new Set([...sheet.places.files(), ...sourceTexts(project, sheet.file).keys()]);
    return [...files].filter((file) => SHEET.test(file) && !isInstalled(project.root, file) && isFile(file));
  });
}

/** Each `.name` outside the brackets of `:global`. One that `isUse` extends or calls a rule, and is none itself. */
export function selectorsIn({ root }: Project, file: string): (Mention & { isUse: boolean })[] {
  const text = mask(readText(file, root)).replace(GLOBAL_PART, ({ length }) => ' '.repeat(length));
  const family = familyOf(file);
  return [...text.matchAll(CLASS)].flatMap(({ 1: written = '', index }) => {
    const [start, end] = [index + 1, index + 1 + written.length];
    // `math.div(…)` and `@include grid.row` name a member of a Sass module.
    const line = text.slice(text.lastIndexOf('\n', index) + 1, index);
    if (family === 'sass' && (text[end] === '(' || /@include\s+[\w-]+$/.test(line))) return [];
    const isUse =
      USES_CLASS.extend.test(line) || (family === 'less' && USES_CLASS.call.test(text.slice(end, end + 40)));
    return [{ name: unescapeName(written), file, start, end, isUse }];
  });
}

/** Each class after `composes`, with the module that has it. That is unset for a global one. */
export function compositionsIn(project: Project, sheet: ReadSheet): (Mention & { from?: string })[] {
  if (sheet.role !== 'module' || !sheet.definitions.some(({ names }) => names.includes(' '))) return [];
  const reader = createReader(project, sheet.file);
  return partsOf(project, sheet).flatMap((file) => {
    const value = isIndented(file)
      ? /(?<=(?<![\w$@.-])composes\b[ \t]*:?)[^;{}:\n]+/g
      : /(?<=(?<![\w$@.-])composes\s*:)[^;{}]+/g;
    return [...withoutComments(readText(file, project.root)).matchAll(value)].flatMap((declaration) =>
      [
        ...declaration[0].matchAll(/([^,]+?)(?:\sfrom\s+(?:["']([^"']+)["']|(global)\b))?\s*(?:,|$)/g),
      ].flatMap(({ 1: names = '', 2: request, 3: global, index: at }) => {
        const find = (from: string): string | undefined =>
          (request && reader.locate(request, from, familyOf(request) ?? reader.family)) || undefined;
        const from = global ? undefined : request ? (find(file) ?? find(sheet.file)) : sheet.file;
        return Array.from(names.matchAll(/[^\s()"']+/g), ({ 0: written, index }) => {
          const start = declaration.index + at + index;
          const isGlobal = /global\([^)]*$/.test(names.slice(0, index));
          return {
            name: unescapeName(written),
            file,
            start,
            end: start + written.length,
            from: isGlobal ? undefined : from,
          };
        });
      }),
    );
  });
}
