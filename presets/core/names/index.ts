import path from 'node:path';
import { messageOf, StyleError } from '../base/errors';
import { digest } from '../base/hash';
import { foldersUp, relativePath } from '../base/paths';
import { runSync, type Steps } from '../base/steps';
import { first } from '../files/look-up';
import { manifestIn } from '../files/packages';
import { callUser } from '../files/user-code';
import { hasHash } from '../options/placeholders';
import type { Project } from '../project/project';
import type { Namer } from '../rename/keyframes';
import { type Claim, claimNames } from './claims';
import { refuseClashes } from './clashes';
import { shortNameTable } from './scan';
import { moduleKey, scopeKey, shortName } from './short';
import { DEFAULT_TEMPLATE, templateFor, toIdentifier } from './template';

/** Names the classes, ids and keyframes of one module. Every host and tool gets its names here. */
export function moduleNamer(project: Project, sheet: string): Steps<Namer> {
  return claimingNamer(project, sheet, (claim) => runSync(claimNames(project, [claim])));
}

/** The same for work that names a whole module, whose names are checked for clashes in one go. `css` is what it names. */
export function* nameModule<T>(
  project: Project,
  { file, css }: { file: string; css: string },
  work: (name: Namer) => T,
): Steps<T> {
  const claims: Claim[] = [];
  const locals = new Set<string>();
  const name = yield* claimingNamer(project, file, (claim) => claims.push(claim));
  const result = work((local) => (locals.add(local), name(local)));
  yield* claimNames(project, claims);
  yield* refuseClashes(project, file, css, locals);
  return result;
}

/** Names the classes of one folder's scope. */
export function* scopeNamer(project: Project, folder: string): Steps<Namer> {
  const relative = relativePath(project.root, folder);
  const short = yield* shortNameTable(project);
  if (short) return (local) => shortName(short.names, scopeKey(relative, local), project.settings.shortNames);
  // The root's own name differs between checkouts.
  const parts = [
    packagePart(project, folder),
    path.posix.basename(relative) || 'root',
    digest(relative, 10, 'md5'),
  ];
  const prefix = toIdentifier(`${parts.filter(Boolean).join('-')}-`);
  return (local) => prefix + local;
}

function* claimingNamer(project: Project, sheet: string, claim: (claim: Claim) => void): Steps<Namer> {
  const file = relativePath(project.root, sheet);
  const short = yield* shortNameTable(project);
  if (short) return (local) => shortName(short.names, moduleKey(file, local), project.settings.shortNames);
  const { names, modules } = project.settings;
  const mustDiffer = typeof names === 'function' || hasHash(names ?? '');
  const template = typeof names === 'string' ? names : DEFAULT_TEMPLATE;
  const fill = templateFor(template, file, modules?.hashSalt, packagePart(project, path.dirname(sheet)));
  return (local) => {
    const given =
      typeof names === 'function' ? callNames(project, sheet, () => names({ local, file })) : undefined;
    const name = toIdentifier(given ?? fill(local));
    if (mustDiffer) claim([name, file, local]);
    return name;
  };
}

/** What `[package]` stands for in a folder. Empty unless the template has it. */
function packagePart({ root, settings: { names } }: Project, folder: string): string {
  if (typeof names !== 'string' || !names.includes('[package]')) return '';
  // A manifest in `dist` may only say what type its scripts are.
  const name = first(foldersUp(folder), (above) => manifestIn(above)?.name as string | undefined);
  if (typeof name === 'string') return name.replace(/^@/, '');
  throw new StyleError(
    '"names" has [package], but no package.json here or above has a "name". Give the package one.',
    { root, file: path.join(folder, 'package.json') },
  );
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
