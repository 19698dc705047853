/**
 * A sheet that was finished before the build lies in a plain file, which Turbopack reads without a loader. It must be
 * there before Turbopack starts, since that lists a folder only once.
 */
import path from 'node:path';
import {
  digest,
  isFile,
  keepUpToDate,
  type Project,
  readBytes,
  realPath,
  relativePath,
  runSync,
  sheets,
  type Steps,
  unlessBroken,
  type Output,
  type Wanted,
} from '../core';
import { hostModules } from './abilities';
import { keepFragments } from './fragments';

const FOLDER = 'node_modules/.cache/scoped-styles/finished';
/** For a rule's condition. */
export const FINISHED_PATH = /node_modules\/\.cache\/scoped-styles\/finished\//;

/** A sheet's CSS with its final names, to be served as the file `at`. */
export function* finishedAt(project: Project, wanted: Wanted, at: string): Steps<Output> {
  const isHostsModule = hostModules(project.host).test(wanted.file);
  const finished = yield* sheets().finishedCss(project, wanted, path.dirname(at), isHostsModule);
  const { css, map } = sheets().inLayer(project, wanted.file, finished, { query: '', at });
  return { css: keepFragments(project, css, at), map };
}

/**
 * Where such files go. Builds into different folders may run at once, with other options. `undefined` behind a link,
 * where the paths in the CSS would start elsewhere.
 */
export function finishedFolder(root: string, cacheDir: string): string | undefined {
  const folder = path.join(root, FOLDER, digest(relativePath(root, cacheDir), 8));
  return realPath(folder) === folder ? folder : undefined;
}

export function writeFinished(project: Project, wanted: Wanted): void {
  const file = fileOf(project, wanted);
  if (!file) return;
  // The app's own manifest may say that its files have no effects.
  const manifest = path.join(project.host.finishedFolder as string, 'package.json');
  if (project.memo('finished', () => keepUpToDate(manifest, '{ "sideEffects": true }')))
    keepUpToDate(file, textOf(project, wanted, file));
  // Whatever has led here is done again once the file is gone.
  isFile(file);
}

/** The sheet's plain file, if that is right. All importers get the same answer, or the page would have the CSS twice. */
export function findFinished(project: Project, wanted: Wanted): string | undefined {
  const file = fileOf(project, wanted);
  if (!file) return undefined;
  const isRight = (): boolean => readBytes(file).toString() === textOf(project, wanted, file);
  return isFile(file) && unlessBroken(isRight) ? file : undefined;
}

function textOf(project: Project, wanted: Wanted, file: string): string {
  return project.cache.get(`finished ${file}`, () => runSync(finishedAt(project, wanted, file)).css);
}

/** It spells the sheet's path, which Turbopack's messages then show. */
function fileOf({ host }: Project, { file, role }: Wanted): string | undefined {
  if (!host.finishedFolder || role === 'global') return undefined;
  const relative = relativePath(host.root, file);
  const spelled = relative.replace(/\.\.\/|node_modules\//g, '').replace(/[^\w./@-]/g, '_');
  return path.join(host.finishedFolder, `${spelled}.${digest(`${role} ${relative}`, 8)}.css`);
}
