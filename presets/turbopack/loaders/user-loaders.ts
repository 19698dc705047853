/** Applies the user's own rules to a sheet that the preset names, as Turbopack would have. */
import path from 'node:path';
import { runLoaders } from 'loader-runner';
import picomatch from 'picomatch';
import {
  familyOf,
  findPackage,
  type Host,
  isInstalled,
  relativePath,
  type Report,
  type UserLoaders,
} from '../../core';
import type { Context } from '../../loader-api/context';
import { hostModules } from '../abilities';
import type { Condition, UserRule } from '../user-rules';

type Loaded = NonNullable<Awaited<ReturnType<UserLoaders>>>;

/** `context` is that of the preset's loader which is running. The user's loaders get its services. */
export function userLoaders(context: Context, host: Host): UserLoaders {
  const rulesFor = (file: string, text: string): UserRule[] =>
    Object.entries((host.sheetRules ?? {}) as Record<string, UserRule[]>).flatMap(([glob, rules]) =>
      rules.filter(({ condition = { all: [] } }) =>
        holds({ all: [{ path: glob }, condition] }, host, file, text),
      ),
    );
  return (stage, file, text) => {
    const isCss = familyOf(file) === 'css';
    if (isCss && stage === 'source') return undefined;
    // Turbopack gives compiled CSS such a name, and matches the other rules against that.
    const isRenamed = !isCss && stage === 'css';
    const name = isRenamed ? file + (hostModules(host).test(file) ? '.module.css' : '.css') : file;
    const done = isRenamed ? rulesFor(file, text) : [];
    const loaders = rulesFor(name, text).flatMap((rule) =>
      done.includes(rule) ? [] : (rule.loaders ?? []).toReversed(),
    );
    return loaders.length > 0 ? run(context, host, loaders.toReversed(), name, text) : undefined;
  };
}

function holds(condition: Condition, host: Host, file: string, text: string): boolean {
  const inner = (each: Condition): boolean => holds(each, host, file, text);
  if (typeof condition === 'string') {
    // The CSS is for the browser, whichever layer asks.
    const mode = host.production ? 'production' : 'development';
    return condition === 'foreign' ? isInstalled(host.root, file) : ['browser', mode].includes(condition);
  }
  const relative = relativePath(host.root, file);
  return Object.entries(condition).every(([key, value]: [string, unknown]) => {
    if (key === 'all' || key === 'any')
      return (value as Condition[])[key === 'all' ? 'every' : 'some'](inner);
    if (key === 'not') return !inner(value as Condition);
    const subject = { path: relative, content: text }[key] ?? '';
    if (typeof value !== 'string') return subject.search(value as RegExp) >= 0;
    if (key !== 'path') return value === subject;
    return picomatch.isMatch(value.includes('/') ? relative : path.basename(file), value, { dot: true });
  });
}

function run(
  context: Context,
  { root }: Host,
  given: NonNullable<UserRule['loaders']>,
  file: string,
  text: string,
): Promise<Loaded> {
  const escape = (name: string): string => name.replace(/[?#]/g, '\0$&');
  const uses = given.map((item) => (typeof item === 'string' ? { loader: item } : item));
  const scripts = uses.map(({ loader }) => findPackage(loader, root) ?? loader);
  const isCompiled = uses.some(({ loader }) => loader.includes(`${familyOf(file)}-loader`));
  let emitted: unknown;
  const options = {
    resource: escape(file),
    loaders: uses.map((use, index) => ({ ...use, loader: escape(scripts[index] as string) })),
    readResource: (_file: string, done: (error: null, content: Buffer) => void) =>
      done(null, Buffer.from(text)),
    context: {
      ...context,
      getOptions(this: Context) {
        return this.loaders[this.loaderIndex]?.options ?? {};
      },
      // A result is shared between processes, so its error must be part of it.
      emitError: (error: unknown) => void (emitted ??= error),
    },
  };
  return new Promise((resolve) => {
    runLoaders(options, (error, result) => {
      const {
        fileDependencies = [],
        contextDependencies = [],
        missingDependencies = [],
      } = (result ?? {}) as object as Record<string, string[] | undefined>;
      const reports: Report[] = [
        ...scripts.map((script) => ({ type: 'build-dependency', file: script })),
        ...[...fileDependencies, ...missingDependencies].map((read) => ({ type: 'dependency', file: read })),
        ...contextDependencies.map((dir) => ({ type: 'dir-dependency', dir })),
      ];
      resolve({ text: String(result?.result?.[0] ?? ''), reports, error: error ?? emitted, isCompiled });
    });
  });
}
