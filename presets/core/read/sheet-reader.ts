import path from 'node:path';
import { messageOf, type Place, placeAt, StyleError, withAdvice } from '../base/errors';
import { EXTENSIONS, type Family, familyOf, type Preprocessor, SHEET } from '../base/languages';
import { LIMITS } from '../base/limits';
import { isRelative } from '../base/paths';
import { atOnce, type Steps } from '../base/steps';
import { ask, realPath, variable } from '../files/ask';
import { Inputs, record, recordSteps } from '../files/inputs';
import { decode, readText, refuseOtherEncodings } from '../files/text';
import { callUser, mayRunPlugins } from '../files/user-code';
import { createMatcher } from '../options/matcher';
import type { CompilerOptions } from '../options/types';
import type { HostResolver, Project } from '../project/project';
import { locate } from '../resolve/redirects';
import { findDeeperThan, withoutComments } from '../syntax/masked-text';
import { type Shift, shiftFor, unshift } from '../syntax/shifts';

/** The last change to each file's text before a compiler sees it. */
export type Expand = (reader: SheetReader, file: string, text: string) => string;

/** A compiler's options: the preset's over the host's, and one level deep, so that variables and paths add up. */
export function compilerOptions(
  { host, settings }: Project,
  family: Preprocessor,
  hostOptions = host.compilers?.[family],
): CompilerOptions {
  const merged = { ...hostOptions };
  for (const [key, value] of Object.entries(settings[family] ?? {})) {
    const base = merged[key];
    if (Array.isArray(base) && Array.isArray(value)) merged[key] = [...base, ...value];
    else merged[key] = key.endsWith('Vars') ? { ...(base as object), ...(value as object) } : value;
  }
  return merged;
}

/** The only way by which a compiler finds and reads the files of one sheet. */
export class SheetReader {
  readonly family: Family;
  /** Each file that was read, as the user wrote it. */
  readonly texts = new Map<string, string>();
  readonly shifts = new Map<string, Shift[]>();
  /** Set where the host runs the compiler, and so expects the paths in a partial to start from the sheet's folder. */
  forHost?: (file: string, text: string) => string;
  private readonly linkFolders = new Map<string, string>();
  private readonly hostAnswers = new Map<string, string | undefined>();
  private readonly depths = new Map<string, number>();

  constructor(
    readonly project: Project,
    readonly file: string,
    private readonly expand: Expand,
    /** The options of the host's own loader for this sheet. */
    private readonly hostOptions?: CompilerOptions,
    private readonly inputs = new Inputs(),
  ) {
    this.family = familyOf(file) ?? 'css';
  }

  /** A reader with the same options that has read nothing yet. */
  another(file = this.file): SheetReader {
    return new SheetReader(this.project, file, this.expand, this.options);
  }

  get options(): CompilerOptions {
    return compilerOptions(this.project, this.family as Preprocessor, this.hostOptions);
  }

  get loadPaths(): string[] {
    const { loadPaths, includePaths, paths, include } = this.options;
    const written = [loadPaths, includePaths, paths, include]
      .flat()
      .filter((entry) => typeof entry === 'string');
    // Sass would search these itself, out of sight.
    const inherited = this.family === 'sass' ? variable('SASS_PATH')?.split(path.delimiter) : undefined;
    return [
      ...written.map((entry) => path.resolve(this.project.root, entry)),
      ...(inherited ?? []).filter(Boolean).map((entry) => path.resolve(entry)),
    ];
  }

  isForeign(file: string): boolean {
    return this.project.isForeign(file);
  }

  /** A file's text, ready for its compiler. `content` is given when the host has read it. */
  read(file: string, content?: string | Buffer): string {
    const { root, hooks, settings } = this.project;
    const given = content ?? this.fetched.get(file);
    if (given !== undefined) ask('file', file);
    const written = given === undefined ? readText(file, root) : decode(given, file, root);
    if (written.includes('\ufffd') && !this.isForeign(file))
      refuseOtherEncodings(withoutComments(written), file, root);
    this.texts.set(file, written);
    this.shifts.delete(file);
    const { preprocess } = hooks;
    let text = preprocess
      ? atOnce(
          '"preprocess"',
          callUser(() => preprocess(written, file)),
        )
      : written;
    for (const [index, { search, replace, include }] of settings.replace.entries()) {
      if (include && !this.project.memo(`replace ${index}`, () => createMatcher(include, root))(file))
        continue;
      const replacer = (...match: [string, ...string[]]): string =>
        typeof replace === 'string' ? replace : callUser(() => replace(...match));
      // Only a regular expression gives `$1` a meaning; elsewhere `$` starts a Sass variable.
      if (typeof search === 'string') text = text.replaceAll(search, replacer);
      else
        text = typeof replace === 'string' ? text.replace(search, replace) : text.replace(search, replacer);
    }
    this.checkNesting(text, file);
    return this.expand(this, file, text);
  }

  /** Puts `header` before a file's text, and remembers that for errors and maps. */
  prepend(file: string, header: string, text: string): string {
    if (header) this.shift(file, shiftFor(header));
    return header + text;
  }

  shift(file: string, shift: Shift): void {
    this.shifts.set(file, [...(this.shifts.get(file) ?? []), shift]);
  }

  /** Has the host find a request, for `foundByHost`. `undefined` where there is nothing to wait for. */
  askHost(...[request, from, kind]: Parameters<HostResolver>): Promise<unknown> | undefined {
    const key = `${from}\0${request}`;
    if (isRelative(request) || this.hostAnswers.has(key)) return undefined;
    const asked = this.track(() => this.project.host.resolve?.(request, from, kind));
    return asked?.then((file) => this.hostAnswers.set(key, file));
  }

  foundByHost(request: string, from: string): string | undefined {
    return this.hostAnswers.get(`${from}\0${request}`);
  }

  /**
   * The file that `from` loads by `request`: `false` for an empty one, `undefined` when there is none. `found` is what
   * the compiler's own rules give. Aliases and packages come only after those.
   */
  locate(
    request: string,
    from: string,
    kind: Family = this.family,
    found = this.foundByHost(request, from),
  ): string | false | undefined {
    const real = found && realPath(found);
    if (real && real !== found) this.linkFolders.set(real, path.dirname(found));
    const file =
      this.fetch(request, from, kind) ??
      locate(this.project, { request, from, kind, paths: this.loadPaths }, real);
    if (!file) return file;
    const depth = (this.depths.get(from) ?? 0) + 1;
    if (depth > LIMITS.importDepth) {
      throw this.error(
        `imports nest more than ${LIMITS.importDepth} deep at "${request}". Look for a cycle.`,
        { file: from },
      );
    }
    this.depths.set(file, depth);
    return file;
  }

  /** Where a file's own imports start. A compiler that has reached it through a link does not follow that link. */
  folderOf(file: string): string {
    return this.linkFolders.get(file) ?? path.dirname(file);
  }

  /** An error at a place in the text that the compiler saw. */
  error(given: string, { file, line, column }: Place, cause?: unknown): StyleError {
    const { root, host } = this.project;
    const [lacking] = host.leftOut?.[this.family] ?? [];
    const advice = `The host's config sets "${lacking}", which cannot leave its process. If the sheet needs that, move it to "${this.family}" in scoped-styles.config.js.`;
    const reason = lacking ? withAdvice(given, advice) : given;
    if (!line) return new StyleError(reason, { root, file }, { cause });
    const [trueLine, trueColumn] = unshift(this.shifts.get(file) ?? [], line - 1, (column ?? 1) - 1);
    return new StyleError(reason, { root, file, line: trueLine + 1, column: trueColumn + 1 }, { cause });
  }

  /** The first error that one of the preset's hooks threw. Compilers pass on only its text. */
  hookError?: unknown;

  /** Records work for this sheet, also where a compiler or a host calls back later. */
  track<T>(work: () => T): T {
    return record(this.inputs, work);
  }

  trackSteps<T>(steps: Steps<T>): Steps<T> {
    return recordSteps(this.inputs, steps);
  }

  /** The same for a user's function. */
  callUser<T>(work: () => T): T {
    return this.track(() => callUser(work));
  }

  /** The same for a compiler that has plugins. */
  runCompiler<T>(work: () => T): T {
    return this.track(() => mayRunPlugins(this.project.root, work));
  }

  /** Notes the search of a compiler's own function for a file, which it then reads by itself. */
  noteSearch(request: string, folders: string[]): string | undefined {
    const files = folders.map((folder) => path.join(folder, request));
    const candidates = [...(path.isAbsolute(request) ? [request] : []), ...files];
    return this.track(() => candidates.find((file) => ask('file', path.resolve(file))));
  }

  /** Runs one of the preset's hooks for a compiler. */
  guard<T>(hook: () => T): T {
    try {
      return this.track(hook);
    } catch (error) {
      if (error instanceof StyleError) this.hookError ??= error;
      throw new Error(messageOf(error), { cause: error });
    }
  }

  private get fetched(): Map<string, string> {
    return this.project.memo('fetched', () => new Map<string, string>());
  }

  private fetch(request: string, from: string, kind: Family): string | undefined {
    const { fetch } = this.project.hooks;
    const answer =
      fetch &&
      atOnce(
        '"fetch"',
        callUser(() => fetch(request, from)),
      );
    if (answer === undefined || answer === null) return undefined;
    const { file = request, source } =
      typeof answer === 'string' ? { source: answer, file: undefined } : answer;
    const named = path.resolve(
      path.dirname(from),
      SHEET.test(file) ? file : `${file}.${EXTENSIONS[kind][0]}`,
    );
    this.fetched.set(named, source);
    return named;
  }

  private checkNesting(text: string, file: string): void {
    const mayBeDeep = text.split(/[{(\n]/, LIMITS.nesting + 1).length > LIMITS.nesting;
    const offset = mayBeDeep ? findDeeperThan(LIMITS.nesting, text, file) : undefined;
    if (offset === undefined) return;
    throw this.error(`this nests more than ${LIMITS.nesting} deep. Flatten it.`, placeAt(file, text, offset));
  }
}
