import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { SHEET_EXTENSIONS } from '../../core/base/languages';
import { splitQuery } from '../../core/base/paths';
import { runSync } from '../../core/base/steps';
import type { Module } from '../../core/modules/css-module';
import { createMatcher } from '../../core/options/matcher';
import { findUnportable } from '../../core/options/portable';
import {
  callback,
  flag,
  HOOKS,
  oneOrList,
  patternOrCallback,
  splitOptions,
  text,
} from '../../core/options/schema';
import type { CompileHooks, CompileOptions, FilePattern } from '../../core/options/types';
import type { Project } from '../../core/project/project';
import { locate } from '../../core/resolve/redirects';
import { nodeHost, openProject } from '../../core/setup/open-project';

interface OwnOptions {
  /** The extensions to load. Default: those of all the languages. */
  extensions?: string | string[];
  /** Sheets that are left to an earlier hook, or else load as empty. */
  ignore?: FilePattern | ((file: string) => boolean);
  /** Whether each `require` sees the latest edit. Default: when `NODE_ENV` is `development`. */
  devMode?: boolean;
  /** Receives the CSS of each sheet, after that of the sheets that it needs. */
  processCss?: (css: string, file: string) => unknown;
}

export type RegisterOptions = CompileOptions & OwnOptions;

/** A registration for another thread: the options that are plain data, and whether they give each module's keys. */
export interface Portable {
  options: RegisterOptions;
  extensions: string[];
  knowsKeys: boolean;
  /** Set by a worker, whose environment is not that of the process. */
  env?: NodeJS.ProcessEnv;
}

export interface Registration {
  extensions: string[];
  devMode: boolean;
  project(): Project;
  portable(): Portable;
  takes(request: string): boolean;
  ignores(file: string): boolean;
  /** Resolves with aliases and redirects. `false` stands for an empty file. */
  resolve(request: string, from: string): string | false | undefined;
  /** The argument for the runtime's `sheet`. */
  load(file: string): Record<string, string>;
}

const OWN = {
  extensions: oneOrList(text),
  ignore: oneOrList(patternOrCallback),
  devMode: flag,
  processCss: callback,
};

export function createRegistration(given?: RegisterOptions): Registration {
  const [options, { extensions: wanted, ignore, devMode, processCss, ...hooks }] = splitOptions<
    OwnOptions & CompileHooks
  >(given, { ...OWN, ...HOOKS });
  const extensions = [wanted ?? SHEET_EXTENSIONS]
    .flat()
    .map((name) => name.replace(/^\.?/, '.').toLowerCase());
  const reported = new WeakSet<Module>();
  let opened: Project | undefined;
  const project = (): Project => (opened ??= openProject(options, nodeHost(), hooks));

  function load(file: string): Record<string, string> {
    const { moduleOf } =
      require('../../core/modules/css-module') as typeof import('../../core/modules/css-module');
    const { localsOf } =
      require('../../core/modules/export-code') as typeof import('../../core/modules/export-code');
    const visit = (sheet: string, chain: string[]): Module => {
      const module = runSync(moduleOf(project(), sheet, chain));
      if (processCss && !reported.has(module)) {
        for (const other of module.imports) visit(other.file, [...chain, sheet]);
        reported.add(module);
        processCss(module.css, sheet);
      }
      return module;
    };
    return localsOf(visit(file, []), { convention: project().settings.modules?.exportLocalsConvention });
  }

  return {
    extensions,
    devMode: devMode ?? process.env.NODE_ENV === 'development',
    project,
    portable() {
      const { names: _names, processCss: _processCss, ...shaping } = given ?? {};
      const plain = Object.entries(shaping).filter(([, value]) => !findUnportable([value]));
      return {
        options: Object.fromEntries(plain),
        extensions,
        env: isMainThread ? undefined : { ...process.env },
        knowsKeys: !findUnportable(shaping),
      };
    },
    load,
    takes: (request) => extensions.includes(path.extname(splitQuery(request)[0]).toLowerCase()),
    ignores: (file) =>
      typeof ignore === 'function'
        ? ignore(file)
        : ignore !== undefined && createMatcher(ignore, project().root)(file),
    resolve: (request, from) => locate(project(), { request: splitQuery(request)[0], from, kind: 'script' }),
  };
}
