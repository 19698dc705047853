/** The steps between compiling a sheet and naming it: the user's own loaders, and the app's PostCSS. */
import type { Node } from 'postcss';
import { messageOf, StyleError } from '../base/errors';
import { lazy } from '../base/loading';
import { relativePath } from '../base/paths';
import { canWait, type Steps, wait } from '../base/steps';
import { compileSheet } from '../compile';
import { CompiledSheet } from '../compile/compiled-sheet';
import { createReader } from '../compile/registry';
import { ask } from '../files/ask';
import { note, unrecorded } from '../files/inputs';
import { readText } from '../files/text';
import { warnOnce } from '../project/log';
import {
  environmentOf,
  type PostcssSetup,
  type Project,
  type Report,
  type UserLoaders,
} from '../project/project';
import type { Output } from '../syntax/print';
import { appFolder, postcssFor } from './host';
import { importedCss, needPreset } from './imports';
import type { PostcssRequest, Processed } from './run';
import { noteReports } from './reports';
import { Written } from './written';

// Many apps have no config.
const running = lazy<typeof import('./run')>('./run', require);
const blocking = lazy<typeof import('./blocking')>('./blocking', require);

export interface ProcessedSheet {
  sheet: CompiledSheet;
  /** Set when something may have brought names of its own. */
  written?: Written;
  /** Whether the host would name those too in a module. */
  namesAll?: boolean;
}

export interface Processing {
  /** Stands in for the file. */
  source?: string;
  /** Takes the sheet's imports out, where a plugin must not inline them. */
  takeImports?(sheet: CompiledSheet): void;
}

/** A sheet's CSS as it is to be named. */
export function* processSheet(
  project: Project,
  file: string,
  { source, takeImports }: Processing = {},
): Steps<ProcessedSheet> {
  const given =
    source === undefined
      ? yield* runLoaders(project, 'source', file, () => readText(file, project.root))
      : undefined;
  const compiled = given?.isCompiled
    ? new CompiledSheet(createReader(project, file), { css: given.text })
    : yield* compileSheet(project, file, { source: source ?? given?.text });
  const setup = postcssFor(project, file);
  if (!setup && !project.userLoaders) return { sheet: compiled };

  const { reader } = compiled;
  const imported = importedCss(compiled);
  if (needPreset(reader, imported)) takeImports?.(compiled);
  const loaded = (yield* runLoaders(project, 'css', file, () => compiled.print(false).css))?.text;
  if (!setup && loaded === undefined) return { sheet: compiled };

  const wantsMap = Boolean(project.host.sourceMaps || project.settings.scope);
  const written = compiled.print(wantsMap);
  const input = loaded === undefined || loaded === written.css ? written : { css: loaded };
  const processed = setup && (yield* applyPostcss(new CompiledSheet(reader, input), setup, wantsMap));
  const { css, map } = processed ?? input;
  const sheet = new CompiledSheet(reader, { css, map });
  if (css === written.css) return { sheet };
  const evidence = {
    source: [written.css, ...imported.values()].join('\n'),
    mixins: mixinsOf(compiled, processed?.reports ?? []),
    derived: processed?.derived ?? [],
    brought: rulesAt(sheet, processed?.brought ?? []),
  };
  return { sheet, written: new Written(evidence), namesAll: setup?.namesAll };
}

/** Only the app's PostCSS, for CSS that a host has compiled. */
export function* processCss(project: Project, file: string, given: Output): Steps<Output> {
  const setup = postcssFor(project, file);
  if (!setup) return given;
  const sheet = new CompiledSheet(createReader(project, file), given);
  const { css, map } = yield* applyPostcss(sheet, setup, Boolean(project.host.sourceMaps));
  return { css, map };
}

function* runLoaders(
  project: Project,
  stage: 'source' | 'css',
  file: string,
  text: () => string,
): Steps<Awaited<ReturnType<UserLoaders>>> {
  const { root, userLoaders } = project;
  const result = yield* wait('a loader', userLoaders?.(stage, file, text()));
  if (!result) return undefined;
  noteReports(project, [{ type: 'dependency', file }, ...result.reports]);
  const { error: cause } = result;
  if (!cause) return result;
  throw new StyleError(
    `a loader in "turbopack.rules" failed: ${messageOf(cause)}`,
    { root, file },
    { cause },
  );
}

function* applyPostcss(
  sheet: CompiledSheet,
  { file: configFile, isNext, inline, plugins }: PostcssSetup & { file?: string },
  wantsMap: boolean,
): Steps<Processed & { reports: Report[] }> {
  const { project, file } = sheet.reader;
  const request: PostcssRequest = {
    ...sheet.compiled,
    root: appFolder(project),
    sheet: file,
    configFile,
    isNext,
    plugins,
    wantsMap,
    production: project.host.production,
    environment: environmentOf(project),
  };
  const { inputs, reports, outcome } = yield* wait(
    'PostCSS',
    unrecorded(() =>
      canWait() ? running().runPostcss(request, inline) : blocking().runPostcssBlocking(request),
    ),
  );
  note(inputs);
  noteReports(project, reports);
  if ('reason' in outcome) {
    const { reason, file: culprit = file, line, column } = outcome;
    if (culprit === file) throw sheet.errorAt(reason, { line, column });
    ask('file', culprit);
    throw new StyleError(reason, { root: project.root, file: culprit, line, column });
  }
  // Turbopack shows none.
  for (const warning of request.isNext ? [] : outcome.warnings)
    warnOnce(`${relativePath(project.root, file)}: ${warning}`, project);
  return { ...outcome, reports };
}

function mixinsOf({ reader }: CompiledSheet, reports: Report[]): string {
  const files = reports.flatMap(({ type, file }) => (type === 'dependency' && file ? [file] : []));
  return files
    .filter((file) => /css$/.test(file) && !reader.isForeign(file) && ask('file', file))
    .map((file) => readText(file, reader.project.root))
    .filter((text) => text.includes('@define-mixin'))
    .join('\n');
}

function rulesAt(sheet: CompiledSheet, places: number[]): Set<Node> {
  const rules: Node[] = [];
  if (places.length > 0) sheet.root.walkRules((rule) => void rules.push(rule));
  return new Set(places.flatMap((place) => rules[place] ?? []));
}
