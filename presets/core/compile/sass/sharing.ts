/**
 * Gives Sass files their tokens and resources. Pasting them first would break `@use`, so they become one module,
 * which each of the user's files loads on its first line.
 */
import { isIndented } from '../../base/languages';
import { closureOf } from '../../read/imported-texts';
import type { Job } from '../../read/sheet-reader';
import { topLevel } from '../../syntax/masked-text';
import { importsIn } from '../../syntax/written-imports';
import { preambleOf, variablesIn } from '../../theme/preamble';
import { declarations } from '../../theme/tokens';
import { SASS } from './dialect';

export const SCHEME = 'scoped-styles:';
export const SHARED = `${SCHEME}shared`;
export const EMPTY = `${SCHEME}empty`;
export const RESOURCE = `${SCHEME}resource/`;
const TOKENS = `${SCHEME}tokens`;
const VALUES = `${SCHEME}values`;
const VALUES_AS = 'scoped-styles';

function isSharing(job: Job): boolean {
  const { tokens, before } = preambleOf(job, SASS);
  return tokens.size + before.length > 0;
}

/** The text of one of the modules that exist only in memory. */
export function virtualModule(job: Job, url: string): string {
  const { tokens, before } = preambleOf(job, SASS);
  const [name, hidden] = url.split('?');
  if (hidden) return `@forward "${name}" hide ${decodeURIComponent(hidden)};`;
  const variables = declarations(tokens, SASS).map((entry) => `${entry};`);
  if (name === TOKENS) return variables.join('\n');
  if (name === SHARED)
    return [...variables, ...before.map((_file, index) => `@import "${RESOURCE}${index}";`)].join('\n');
  if (name !== VALUES) return '';
  return `@use "sass:map"; @use "sass:meta"; @use "${SHARED}" as shared;
    $all: meta.module-variables("shared");
    @function get($name) { @return map.get($all, $name); }`;
}

export function withPreamble(job: Job, text: string): string {
  const { before, after } = preambleOf(job, SASS);
  const footer = after.map(
    (_file, index) => `\n@import "${RESOURCE}${before.length + index}"${endOf(job.file).trim()}`,
  );
  if (!isSharing(job)) return text + footer.join('');
  const shared = job.isInstalled(job.file)
    ? themePackage(job, job.file, text, true)
    : withNames(job, job.file, text, SHARED, []);
  return shared + footer.join('');
}

export interface Loading {
  asModule: boolean;
  /** Whether a resource loads it. Such a file cannot load the module that is being made. */
  byResource: boolean;
}

export function sassPartial(job: Job, file: string, text: string, { asModule, byResource }: Loading): string {
  if (!isSharing(job) || file.endsWith('.css')) return text;
  if (job.isInstalled(file)) return byResource ? text : themePackage(job, file, text, false);
  if (byResource)
    return asModule && preambleOf(job, SASS).tokens.size > 0 ? asOwnModule(job, file, text, TOKENS) : text;
  if (asModule) return asOwnModule(job, file, text, SHARED);
  // An imported file sees its importer's names, unless it loads modules itself.
  return /@(use|forward)\b/.test(text) ? withNames(job, file, text, SHARED, []) : text;
}

/** A module's own declarations must stay its own, and not assign to the shared ones. */
function asOwnModule(job: Job, file: string, text: string, source: string): string {
  const seeded = source === SHARED ? themePackage(job, file, text, false) : text;
  // Reading through the same reader would forget what was put into a file.
  const own = closureOf(job.another(), [file], ({ rule }) => rule === 'import');
  const { before } = preambleOf(job, SASS);
  const declared = [...own].flatMap(([name, content]) =>
    before.includes(name) ? [] : variablesIn(content, name, SASS),
  );
  return withNames(job, file, seeded, source, declared);
}

/** Loads the shared names, but for those that the file gets elsewhere, which Sass would call ambiguous. */
function withNames(job: Job, file: string, text: string, source: string, own: string[]): string {
  const { names, before } = preambleOf(job, SASS);
  const starred = importsIn(text)
    .filter(({ rule, rest }) => rule === 'use' && /^\s*as\s+\*/.test(rest))
    .flatMap(({ request }) => (request.includes(':') ? [] : job.locate(request, file) || []));
  const resources =
    starred.length > 0 ? closureOf(job.another(), before, ({ rule }) => rule === 'import') : new Map();
  const others = closureOf(
    job.another(),
    starred.filter((name) => !resources.has(name)),
    ({ rule }) => rule !== 'use',
  );
  const members = [...others].flatMap(([name, content]) =>
    resources.has(name) ? [] : membersIn(content, name),
  );
  const hidden = new Set(
    [...own, ...members].filter((name) => !name.startsWith('$') || isShared(names, name)),
  );
  const query = hidden.size > 0 ? `?${encodeURIComponent([...hidden].join())}` : '';
  return job.prepend(file, `@use "${source}${query}" as *${endOf(file)}`, text);
}

/** A package gets no names that it did not ask for: only its `!default` variables take the shared values. */
function themePackage(job: Job, file: string, text: string, isEntry: boolean): string {
  const { names } = preambleOf(job, SASS);
  const outline = text.includes('!default') ? topLevel(text, file) : '';
  let themed = text;
  for (const { 0: name, index } of [...outline.matchAll(SASS.declared)].reverse()) {
    if (!isShared(names, name)) continue;
    const statement = isIndented(file) ? /.*/y : /[^;]*/y;
    statement.lastIndex = index;
    if (!statement.exec(outline)?.[0].includes('!default')) continue;
    const seed = `${name}: ${VALUES_AS}.get("${name.slice(1).replaceAll('_', '-')}") !default${endOf(file)}`;
    themed = themed.slice(0, index) + seed + themed.slice(index);
    if (isIndented(file))
      job.shift(file, { line: text.slice(0, index).split('\n').length - 1, lines: 1, columns: 0 });
  }
  // The shared module must be made before any file that a resource may import too.
  return themed === text && !isEntry
    ? text
    : job.prepend(file, `@use "${VALUES}" as ${VALUES_AS}${endOf(file)}`, themed);
}

function membersIn(text: string, file: string): string[] {
  const callables = topLevel(text, file).match(/(?<=@(?:mixin|function)\s+|^=)[a-z][\w-]*/gim) ?? [];
  return [...variablesIn(text, file, SASS), ...callables];
}

function isShared(names: Set<string>, name: string): boolean {
  return [name, name.replaceAll('_', '-'), name.replaceAll('-', '_')].some((spelling) => names.has(spelling));
}

function endOf(file: string): string {
  return isIndented(file) ? '\n' : '; ';
}
