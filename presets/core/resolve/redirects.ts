import path from 'node:path';
import { StyleError } from '../base/errors';
import { familyOf, SCRIPT, SHEET } from '../base/languages';
import { escapeRegExp, isInside, isRelative, relativePath, toPosix } from '../base/paths';
import { lookUp } from '../files/look-up';
import { packageFolderOf } from '../files/packages';
import { createMatcher, matchesPath } from '../options/matcher';
import type { Redirect } from '../options/types';
import { trace, warnOnce } from '../project/log';
import type { Project } from '../project/project';
import { type Import, resolveFile } from './resolver';

export interface Target {
  /** `false` stands for an empty file. */
  file: string | false;
  /** Set for a JavaScript package, whose entry the host should choose by its own conditions. */
  request?: string;
}

interface Step {
  request: string;
  file?: string;
}

/** The file that an import loads: `false` for an empty one, `undefined` when there is none. `file` is the one that it names. */
export function locate(
  project: Project,
  imported: Import,
  file = resolveFile(project, imported),
): string | false | undefined {
  return redirect(project, imported, file)?.file ?? file;
}

/** Where redirects send an import that names `file`. A target may be redirected in turn. */
export function redirect(project: Project, imported: Import, file: string | undefined): Target | undefined {
  const taken: Redirect[] = [];
  let step: Step = { request: imported.request, file };
  let target: Target | undefined;
  for (let next; (next = nextTarget(project, imported, step, taken.at(-1)));) {
    const [rule, found] = next;
    if (taken.includes(rule)) {
      const loop = [...taken, rule].map(({ from }) => String(from)).join(' -> ');
      throw new StyleError(`the redirects form a loop: ${loop}. Remove one.`, {
        root: project.root,
        file: imported.from,
      });
    }
    taken.push(rule);
    target = found;
    if (!found.file) break;
    step = { request: String(rule.to), file: found.file };
  }
  if (target) {
    const to = target.file ? relativePath(project.root, target.file) : 'an empty file';
    trace(
      project,
      'redirect',
      () => `${relativePath(project.root, imported.from)}: "${imported.request}" loads ${to}`,
    );
  }
  return target;
}

/** For a host that has just built the whole app, and taken nothing from a cache. */
export function warnOfUnusedRedirects({ settings, usedRedirects }: Project): void {
  for (const [index, { from }] of settings.redirects.entries()) {
    if (usedRedirects.has(index)) continue;
    warnOnce(`the redirect from "${String(from)}" matched no import. Correct it or remove it.`);
  }
}

/** Text that a script with a redirected import must hold, or `undefined` when any import may be one. */
export function redirectHint(redirects: Redirect[]): RegExp | undefined {
  const hints = redirects.map(({ from }) => {
    if (typeof from === 'string')
      return stem(from)
        .split('/')
        .filter((part) => /\w/.test(part))
        .map(escapeRegExp);
    return /\\\.\(?(\?:)?((s?css|sass|less|styl|stylus)\|?)+\)?\$$/.test(from.source) &&
      !/^[^(]*\|/.test(from.source)
      ? [SHEET.source.slice(0, -1)]
      : [];
  });
  return hints.every((hint) => hint.length > 0) ? new RegExp(hints.flat().join('|')) : undefined;
}

/** The redirects whose `issuer` takes this file. */
export function redirectsIn(project: Project, file: string): Redirect[] {
  return project.settings.redirects.filter((_rule, index) => appliesTo(project, index, file));
}

function appliesTo(project: Project, index: number, file: string): boolean {
  const { issuer } = project.settings.redirects[index] ?? {};
  return !issuer || project.memo(`issuer ${index}`, () => createMatcher(issuer, project.root))(file);
}

function nextTarget(
  project: Project,
  imported: Import,
  step: Step,
  last?: Redirect,
): [Redirect, Target] | undefined {
  for (const [index, rule] of project.settings.redirects.entries()) {
    if (rule === last || !matches(project, rule, imported, step)) continue;
    if (!appliesTo(project, index, imported.from)) continue;
    const target = targetOf(project, rule, imported, step);
    // A target may import the file that it replaces.
    if (target.file && (target.file === step.file || isPartOf(target, imported.from))) continue;
    project.usedRedirects.add(index);
    return [rule, target];
  }
  return undefined;
}

function isPartOf({ file, request }: Target, issuer: string): boolean {
  const packageFolder = request && file && packageFolderOf(file);
  return file === issuer || Boolean(packageFolder && isInside(packageFolder, issuer));
}

function matches({ root }: Project, { from }: Redirect, imported: Import, { request, file }: Step): boolean {
  const bare = request.replace(/^~/, '');
  const named =
    file ?? (isRelative(request) ? path.resolve(path.dirname(imported.from), request) : undefined);
  if (typeof from !== 'string') {
    const written = path.isAbsolute(request) ? [] : [request, bare];
    return (
      written.some((text) => text.search(from) >= 0) ||
      (named !== undefined && matchesPath(from, root, named))
    );
  }
  const wanted = languageOf(from);
  if (wanted && wanted !== (languageOf(file ?? request) ?? imported.kind)) return false;
  if (stem(from) === stem(bare)) return true;
  if (!named) return stem(bare).endsWith(`/${stem(from)}`);
  const ends = [stem(named), stem(named).replace(/\/index$/, '')];
  if (isRelative(from) || path.isAbsolute(from)) return ends.includes(stem(path.resolve(root, from)));
  return ends.slice(0, imported.kind === 'script' ? 1 : 2).some((end) => end.endsWith(`/${stem(from)}`));
}

function languageOf(name: string): string | undefined {
  return familyOf(name) ?? (SCRIPT.test(name) ? 'script' : undefined);
}

/** A name without what an import may leave out. */
function stem(name: string): string {
  return toPosix(name)
    .replace(/^~/, '')
    .replace(SHEET, '')
    .replace(SCRIPT, '')
    .replace(/(^|\/)_(?=[^/]*$)/, '$1');
}

function targetOf(project: Project, { from, to }: Redirect, imported: Import, step: Step): Target {
  if (to === false) return { file: false };
  const kind = imported.kind === 'script' ? (familyOf(step.file ?? step.request) ?? 'script') : imported.kind;
  const named = isRelative(step.request)
    ? path.resolve(path.dirname(imported.from), step.request)
    : imported.from;
  const isPath = to.startsWith('.') || path.isAbsolute(to);
  const near = lookUp(path.resolve(isPath ? project.root : path.dirname(step.file ?? named), to), kind);
  if (near) return { file: near };
  const file = isPath ? undefined : resolveFile(project, { ...imported, request: to, kind });
  if (file) return { file, request: kind === 'script' && file.includes('node_modules') ? to : undefined };
  const searched = isPath ? 'in the root' : `beside "${step.request}" or as a package`;
  throw new StyleError(
    `the redirect from "${String(from)}" to "${to}" has no target: nothing by that name is ${searched}. Correct "to".`,
    { root: project.root, file: imported.from },
  );
}
