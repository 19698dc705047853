import path from 'node:path';
import { messageOf, StyleError } from '../base/errors';
import { digest } from '../base/hash';
import { relativePath } from '../base/paths';
import { runSync, type Steps } from '../base/steps';
import { callUser } from '../files/user-code';
import { hasHash } from '../options/placeholders';
import type { Project } from '../project/project';
import type { Namer } from '../rename/keyframes';
import { type Claim, claimNames } from './claims';
import { shortNameTable } from './scan';
import { moduleKey, scopeKey, shortName } from './short';
import { DEFAULT_TEMPLATE, templateFor, toIdentifier } from './template';

/** Names the classes, ids and keyframes of one module. Every host and tool gets its names here. */
export function moduleNamer(project: Project, sheet: string): Steps<Namer> {
  return claimingNamer(project, sheet, (claim) => runSync(claimNames(project, [claim])));
}

/** The same for work that names a whole module, whose names are checked for clashes in one go. */
export function* nameModule<T>(project: Project, sheet: string, work: (name: Namer) => T): Steps<T> {
  const claims: Claim[] = [];
  const result = work(yield* claimingNamer(project, sheet, (claim) => claims.push(claim)));
  yield* claimNames(project, claims);
  return result;
}

/** Names the classes of one folder's scope. */
export function* scopeNamer(project: Project, folder: string): Steps<Namer> {
  const relative = relativePath(project.root, folder);
  const short = yield* shortNameTable(project);
  if (short) return (local) => shortName(short.names, scopeKey(relative, local));
  // The root's own name differs between checkouts.
  const prefix = toIdentifier(`${path.posix.basename(relative) || 'root'}-${digest(relative, 10, 'md5')}-`);
  return (local) => prefix + local;
}

function* claimingNamer(project: Project, sheet: string, claim: (claim: Claim) => void): Steps<Namer> {
  const file = relativePath(project.root, sheet);
  const short = yield* shortNameTable(project);
  if (short) return (local) => shortName(short.names, moduleKey(file, local));
  const { names, modules } = project.settings;
  const mustDiffer = typeof names === 'function' || hasHash(names ?? '');
  const fill = templateFor(typeof names === 'string' ? names : DEFAULT_TEMPLATE, file, modules?.hashSalt);
  return (local) => {
    const given =
      typeof names === 'function' ? callNames(project, sheet, () => names({ local, file })) : undefined;
    const name = toIdentifier(given ?? fill(local));
    if (mustDiffer) claim([name, file, local]);
    return name;
  };
}

function callNames({ root }: Project, file: string, call: () => unknown): string | undefined {
  let name;
  try {
    name = callUser(call);
  } catch (cause) {
    throw new StyleError(`the "names" function threw: ${messageOf(cause)}`, { root, file }, { cause });
  }
  if (name === undefined || name === null) return undefined;
  if (typeof name === 'string' && name) return name;
  throw new StyleError('the "names" function must return a name, or undefined for the default one.', {
    root,
    file,
  });
}
