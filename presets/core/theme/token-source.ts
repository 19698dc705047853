import path from 'node:path';
import { StyleError } from '../base/errors';
import type { Dependencies } from '../files/dependencies';
import { lookUpScript } from '../files/look-up';
import { evaluate, mainExport } from '../options/evaluate';
import { isObject } from '../options/schema';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';

/** The value of the `tokens` option, and the file that it came from. */
export function loadTokens(
  project: Project,
  into: Dependencies,
): { values: object; file?: string } | undefined {
  const { root, settings } = project;
  const { tokens } = settings;
  if (typeof tokens !== 'string') return tokens && { values: tokens };
  const named = path.resolve(root, tokens);
  const from = path.join(root, 'package.json');
  const file =
    locate(project, { request: named, from, kind: 'script' }) ||
    locate(project, { request: tokens, from, kind: 'script' });
  if (!file) {
    into.addFile(lookUpScript(named) ?? named);
    throw new StyleError(
      `the option "tokens" names ${tokens}, which does not exist. Give its path from the root.`,
    );
  }
  const values = mainExport(loadModule(project, file, into));
  if (!isObject(values)) throw new StyleError('a tokens file must export an object.', { root, file });
  return { values, file };
}

export function loadModule(project: Project, file: string, into: Dependencies): unknown {
  const resolve = (request: string, from: string): string | undefined =>
    locate(project, { request, from, kind: 'script' }) || undefined;
  return project.cache.get(`tokens ${file}`, into, (dependencies) =>
    evaluate(file, { root: project.root, dependencies, resolve }),
  );
}
