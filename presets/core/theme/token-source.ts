import path from 'node:path';
import { StyleError } from '../base/errors';
import { Evaluation } from '../options/evaluate';
import { mainExport } from '../options/interop';
import { isObject } from '../options/schema';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';

/** The value of the `tokens` option, and the file that it came from. */
export function loadTokens(project: Project): { values: object; file?: string } | undefined {
  const { root, settings } = project;
  const { tokens } = settings;
  if (typeof tokens !== 'string') return tokens && { values: tokens };
  const named = path.resolve(root, tokens);
  const from = path.join(root, 'package.json');
  const file =
    locate(project, { request: named, from, kind: 'script' }) ||
    locate(project, { request: tokens, from, kind: 'script' });
  if (!file) {
    throw new StyleError(
      `the option "tokens" names ${tokens}, which does not exist. Give its path from the root.`,
    );
  }
  const values = mainExport(loadModule(project, file));
  if (!isObject(values)) throw new StyleError('a tokens file must export an object.', { root, file });
  return { values, file };
}

export function loadModule(project: Project, file: string): unknown {
  const resolve = (request: string, from: string): string | undefined =>
    locate(project, { request, from, kind: 'script' }) || undefined;
  return project.cache.get(`tokens ${file}`, () => new Evaluation(project.root, resolve).load(file));
}
