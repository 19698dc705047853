import path from 'node:path';
import { messageOf, StyleError } from '../base/errors';
import { digest } from '../base/hash';
import { relativePath } from '../base/paths';
import { runSync, type Steps } from '../base/steps';
import { callUser } from '../files/user-code';
import { hasHash } from '../options/placeholders';
import type { Project } from '../project/project';
import { type Claim, claimNames } from './claims';
import { shortNameTable } from './scan';
import { moduleKey, scopeKey, shortName } from './short';
import type { Surveyor } from './survey';
import { DEFAULT_TEMPLATE, fillTemplate, toIdentifier } from './template';

export type Namer = (local: string) => string;

/** The names of one project. */
export class Naming {
  constructor(
    private readonly project: Project,
    private readonly survey: Surveyor,
  ) {}

  /** Names the classes, ids and keyframes of one module. */
  forModule(sheet: string): Steps<Namer> {
    return this.moduleNamer(sheet, (claim) => runSync(claimNames(this.project, this.survey, [claim])));
  }

  /** The same for work that names a whole module, whose names are checked for clashes in one go. */
  *withModule<T>(sheet: string, work: (name: Namer) => T): Steps<T> {
    const claims: Claim[] = [];
    const result = work(yield* this.moduleNamer(sheet, (claim) => claims.push(claim)));
    yield* claimNames(this.project, this.survey, claims);
    return result;
  }

  private *moduleNamer(sheet: string, claim: (claim: Claim) => void): Steps<Namer> {
    const { project, survey } = this;
    const file = relativePath(project.root, sheet);
    if (project.usesShortNames) {
      const { names: table } = yield* shortNameTable(project, survey);
      return (local) => shortName(table, moduleKey(file, local));
    }
    const { names = DEFAULT_TEMPLATE, modules } = project.settings;
    const mustDiffer =
      project.settings.names !== undefined && (typeof names === 'function' || hasHash(names));
    return (local) => {
      const made =
        typeof names === 'string'
          ? fillTemplate(names, file, local, modules?.hashSalt)
          : (callNames(project, sheet, () => names({ local, file })) ??
            fillTemplate(DEFAULT_TEMPLATE, file, local, modules?.hashSalt));
      const name = toIdentifier(made);
      if (mustDiffer) claim([name, file, local]);
      return name;
    };
  }

  /** Names the classes of one folder's scope. */
  *forScope(folder: string): Steps<Namer> {
    const { project, survey } = this;
    const relative = relativePath(project.root, folder);
    if (project.usesShortNames) {
      const { names: table } = yield* shortNameTable(project, survey);
      return (local) => shortName(table, scopeKey(relative, local));
    }
    // The root's own name differs between checkouts.
    const prefix = toIdentifier(`${path.posix.basename(relative) || 'root'}-${digest(relative, 10, 'md5')}-`);
    return (local) => prefix + local;
  }

  /** Belongs in the key of a cached result that holds names: an edit to any sheet can move a short name. */
  *version(): Steps<string> {
    const { project, survey } = this;
    return project.usesShortNames ? (yield* shortNameTable(project, survey)).version : '';
  }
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
