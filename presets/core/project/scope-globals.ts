/** The classes that no scope renames: those of `scope.globals`, and those in the file that `adopt` writes. */
import path from 'node:path';
import { messageOf, type Place, placeAt, StyleError } from '../base/errors';
import { exists } from '../files/ask';
import { readText, refuseOtherEncodings } from '../files/text';
import { placeOfJsonError } from '../base/json';
import { isClassName, isObject } from '../options/schema';
import { warnOnce } from './log';
import type { Project } from './project';

export const GLOBALS_FILE = 'scoped-styles.globals.json';
const GLOBALS_VERSION = 1;

export interface StoredGlobals {
  file: string;
  text: string;
  /** Each class, with the reason for keeping it global. */
  classes: Map<string, string>;
  /** What else the user has put into the file. */
  others: Record<string, unknown>;
}

/** `undefined` when the project has no such file. */
export function storedGlobals({ root, cache }: Project): StoredGlobals | undefined {
  const file = path.join(root, GLOBALS_FILE);
  return cache.get('stored globals', () =>
    exists(file) ? parse(root, file, readText(file, root)) : undefined,
  );
}

export function scopeGlobals(project: Project): Set<string> {
  return project.cache.get('scope globals', () => {
    const stored = storedGlobals(project)?.classes.keys() ?? [];
    return new Set([...(project.settings.scope?.globals ?? []), ...stored]);
  });
}

/** Whether the user has said which classes stay global, even if that is none. */
export function hasAdopted(project: Project): boolean {
  return storedGlobals(project) !== undefined || project.settings.scope?.globals !== undefined;
}

/** For the start of a build. */
export function adviseAdoption(project: Project): void {
  if (!project.host.production || !project.settings.scope || hasAdopted(project)) return;
  warnOnce(
    '"scope" renames classes that other folders, props or packages may rely on. ' +
      'Run `npx scoped-styles adopt` to find them, or set "scope.globals" to [].',
  );
}

/** The file's text. `others` are the keys that the user has added. */
export function printGlobals(classes: (readonly [name: string, reason: string])[], others = {}): string {
  // An object would put a name such as "404" first.
  const entries = classes
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, reason]) => `\n    ${JSON.stringify(name)}: ${JSON.stringify(reason)}`);
  const head = JSON.stringify({ version: GLOBALS_VERSION, ...others }, undefined, 2).slice(0, -2);
  return `${head},\n  "classes": {${entries.join()}${entries.length > 0 ? '\n  ' : ''}}\n}\n`;
}

export function placeOfKey(
  { file, text }: Pick<StoredGlobals, 'file' | 'text'>,
  key: string,
  from = 0,
): Place {
  const quoted = JSON.stringify(key);
  let at = text.indexOf(quoted, from);
  while (
    at >= 0 &&
    !text
      .slice(at + quoted.length)
      .trimStart()
      .startsWith(':')
  )
    at = text.indexOf(quoted, at + 1);
  return placeAt(file, text, Math.max(0, at));
}

function parse(root: string, file: string, text: string): StoredGlobals {
  refuseOtherEncodings(text, file, root);
  const refuse = (reason: string, key: string): StyleError =>
    new StyleError(reason, { root, ...placeOfKey({ file, text }, key) });
  const content = parseJson(root, file, text);
  if (!isObject(content))
    throw refuse(`this must be an object, such as { "version": ${GLOBALS_VERSION}, "classes": {} }.`, '');
  const { version, classes, ...others } = content;
  if (typeof version === 'number' && version > GLOBALS_VERSION) {
    throw refuse(
      `this file has version ${version}, and this release reads version ${GLOBALS_VERSION}. Upgrade scoped-style-presets.`,
      'version',
    );
  }
  if (version !== GLOBALS_VERSION)
    throw refuse(`"version" must be the number ${GLOBALS_VERSION}. Correct it.`, 'version');
  if (!isObject(classes))
    throw refuse(
      '"classes" must be an object with a reason for each class, such as { "dark": "the theme" }.',
      'classes',
    );
  for (const [name, reason] of Object.entries(classes)) {
    if (!isClassName(name))
      throw refuse(
        `${JSON.stringify(name)} is not one class. Give each an entry, without a dot before it.`,
        name,
      );
    if (typeof reason !== 'string')
      throw refuse(`the reason for "${name}" must be a string. Write one, or remove the entry.`, name);
  }
  return { file, text, classes: new Map(Object.entries(classes as Record<string, string>)), others };
}

function parseJson(root: string, file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = messageOf(cause).replace(/( in JSON)? at position [^]*|, (\.\.\.)?"[^]*/, '');
    throw new StyleError(
      `this is not valid JSON (${reason}). Correct it, or restore it from version control.`,
      { root, ...placeOfJsonError(cause, file, text) },
      { cause },
    );
  }
}
