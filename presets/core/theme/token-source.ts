import path from 'node:path';
import { StyleError } from '../base/errors';
import { note, THIS_RUN } from '../files/inputs';
import { mainExport } from '../options/interop';
import { loadUserFile } from '../options/load';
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
  const values = mainExport(loadModule(project, file, true));
  if (!isObject(values)) throw new StyleError('a tokens file must export an object.', { root, file });
  return { values, file };
}

/** The values of the `tokens` option are in the project's fingerprint. Those of another script last for one run. */
export function loadModule(project: Project, file: string, isOption = false): unknown {
  const findOwn = (request: string): string | false | undefined =>
    locate(project, { request, from: file, kind: 'script' });
  return project.cache.get(`tokens ${isOption} ${file}`, () => {
    if (!isOption && !/\.json$/i.test(file)) note([THIS_RUN]);
    return loadUserFile(project.root, file, findOwn);
  });
}
