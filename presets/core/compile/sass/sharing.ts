/**
 * Gives Sass files their tokens and resources. Pasting them first would break `@use`, so they become one module,
 * which each of the user's files loads on its first line.
 */
import { importedTexts } from '../../read/imported-texts';
import type { SheetReader } from '../../read/sheet-reader';
import { topLevel } from '../../syntax/masked-text';
import { importsIn } from '../../syntax/written-imports';
import { preambleOf, variablesIn } from '../../theme/preamble';
import { declarations } from '../../theme/tokens';
import { fitFunction, SHARED_FIT, VALUES_AS, withDefaultsKept, withDefaultsSet } from './defaults';
import { endOf, isAmong, SASS } from './dialect';

export const SCHEME = 'scoped-styles:';
export const SHARED = `${SCHEME}shared`;
export const EMPTY = `${SCHEME}empty`;
export const RESOURCE = `${SCHEME}resource/`;
const TOKENS = `${SCHEME}tokens`;
const VALUES = `${SCHEME}values`;

function isSharing(reader: SheetReader): boolean {
  const { tokens, before } = preambleOf(reader, SASS);
  return tokens.size + before.length > 0;
}

/** The text of one of the modules that exist only in memory. */
export function virtualModule(reader: SheetReader, url: string): string {
  const { tokens, before } = preambleOf(reader, SASS);
  const [name, hidden] = url.split('?');
  if (hidden) return `@forward "${name}" hide ${decodeURIComponent(hidden)};`;
  const variables = declarations(tokens, SASS).map((entry) => `${entry};`);
  if (name === TOKENS) return variables.join('\n');
  if (name === SHARED)
    return [
      `@use "sass:meta"; ${fitFunction(SHARED_FIT)}`,
      ...variables,
      ...before.map((_file, index) => `@import "${RESOURCE}${index}";`),
    ].join('\n');
  if (name !== VALUES) return '';
  return `@use "sass:map"; @use "sass:meta"; @use "${SHARED}" as shared;
    $all: meta.module-variables("shared");
    @function get($name) { @return map.get($all, $name); }
    ${fitFunction('fit')}`;
}

export function withPreamble(reader: SheetReader, text: string): string {
  const { before, after } = preambleOf(reader, SASS);
  const footer = after.map(
    (_file, index) => `\n@import "${RESOURCE}${before.length + index}"${endOf(reader.file).trim()}`,
  );
  if (!isSharing(reader)) return text + footer.join('');
  const shared = reader.isForeign(reader.file)
    ? themePackage(reader, reader.file, text, true)
    : withNames(reader, reader.file, text, SHARED, []);
  return shared + footer.join('');
}

export interface Loading {
  asModule: boolean;
  /** Whether a resource loads it. Such a file cannot load the module that is being made. */
  byResource: boolean;
  /** Whether it is part of that module, by `@import`. */
  inShared: boolean;
}

export function sassPartial(
  reader: SheetReader,
  file: string,
  text: string,
  { asModule, byResource, inShared }: Loading,
): string {
  if (!isSharing(reader) || file.endsWith('.css')) return text;
  if (reader.isForeign(file) && inShared) return withDefaultsKept(reader, file, text);
  if (reader.isForeign(file)) return byResource ? text : themePackage(reader, file, text, false);
  if (byResource)
    return asModule && preambleOf(reader, SASS).tokens.size > 0
      ? asOwnModule(reader, file, text, TOKENS)
      : text;
  if (asModule) return asOwnModule(reader, file, text, SHARED);
  // An imported file sees its importer's names, unless it loads modules itself.
  return /@(use|forward)\b/.test(text) ? withNames(reader, file, text, SHARED, []) : text;
}

/** A module's own declarations must stay its own, and not assign to the shared ones. */
function asOwnModule(reader: SheetReader, file: string, text: string, source: string): string {
  const seeded = source === SHARED ? themePackage(reader, file, text, false) : text;
  // Reading through the same reader would forget what was put into a file.
  const own = importedTexts(reader.another(), [file], ({ rule }) => rule === 'import');
  const { before } = preambleOf(reader, SASS);
  const declared = [...own].flatMap(([name, content]) =>
    before.includes(name) ? [] : variablesIn(content, name, SASS),
  );
  return withNames(reader, file, seeded, source, declared);
}

/** Loads the shared names, but for those that the file gets elsewhere, which Sass would call ambiguous. */
function withNames(reader: SheetReader, file: string, text: string, source: string, own: string[]): string {
  const { names, before } = preambleOf(reader, SASS);
  const starred = importsIn(text)
    .filter(({ rule, rest }) => rule === 'use' && /^\s*as\s+\*/.test(rest))
    .flatMap(({ request }) => (request.includes(':') ? [] : reader.locate(request, file) || []));
  const resources =
    starred.length > 0 ? importedTexts(reader.another(), before, ({ rule }) => rule === 'import') : new Map();
  const others = importedTexts(
    reader.another(),
    starred.filter((name) => !resources.has(name)),
    ({ rule }) => rule !== 'use',
  );
  const members = [...others].flatMap(([name, content]) =>
    resources.has(name) ? [] : membersIn(content, name),
  );
  const hidden = new Set(
    [...own, ...members].filter((name) => !name.startsWith('$') || isAmong(names, name)),
  );
  const query = hidden.size > 0 ? `?${encodeURIComponent([...hidden].join())}` : '';
  return reader.prepend(file, `@use "${source}${query}" as *${endOf(file)}`, text);
}

/** A package gets no names that it did not ask for: only its `!default` variables take the shared values. */
function themePackage(reader: SheetReader, file: string, text: string, isEntry: boolean): string {
  const themed = withDefaultsSet(reader, file, text);
  // The shared module must be made before any file that a resource may import too.
  return themed === text && !isEntry
    ? text
    : reader.prepend(file, `@use "${VALUES}" as ${VALUES_AS}${endOf(file)}`, themed);
}

function membersIn(text: string, file: string): string[] {
  const callables = topLevel(text, file).match(/(?<=@(?:mixin|function)\s+|^=)[a-z][\w-]*/gim) ?? [];
  return [...variablesIn(text, file, SASS), ...callables];
}
