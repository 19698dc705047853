import path from 'node:path';
import { StyleError } from '../base/errors';
import type { Steps } from '../base/steps';
import { SharedLog } from '../files/shared-log';
import type { Project } from '../project/project';
import { surveySheet } from './survey';

/** `file` is root-relative. */
export type Claim = [name: string, file: string, local: string];

/** Who has each name. A host's processes and its cached earlier builds all make names, so they share one log. */
class Register {
  private readonly owners = new Map<string, Claim[]>();
  private readonly log?: SharedLog<Claim>;

  constructor(file: string | undefined) {
    this.log = file ? new SharedLog(file) : undefined;
    this.catchUp();
  }

  /** Adds claims, with one write to the log. */
  add(claims: Claim[]): void {
    const added = claims.filter((claim) => this.remember(claim));
    if (added.length === 0) return;
    this.log?.append(added);
    this.catchUp();
  }

  /** The other claims to the same name. */
  rivalsOf(claim: Claim): Claim[] {
    return this.owners.get(claim[0])?.filter((other) => !isSame(other, claim)) ?? [];
  }

  private remember(claim: Claim): boolean {
    const owners = this.owners.get(claim[0]) ?? [];
    if (owners.some((other) => isSame(other, claim))) return false;
    this.owners.set(claim[0], [...owners, claim]);
    return true;
  }

  private catchUp(): void {
    for (const claim of this.log?.readNew() ?? []) this.remember(claim);
  }
}

function isSame(a: Claim, b: Claim): boolean {
  return a[1] === b[1] && a[2] === b[2];
}

export function enterClaims(project: Project, claims: Claim[]): Register {
  const register = project.memo('claims', () => new Register(project.diskCache.fileFor('claims')));
  register.add(claims);
  return register;
}

/** Fails when another class has one of these names already. */
export function* claimNames(project: Project, claims: Claim[]): Steps<void> {
  if (claims.length === 0) return;
  const register = enterClaims(project, claims);
  // Of two classes in one sheet, the later is the one that is refused.
  for (const claim of claims.toReversed()) yield* refuseRivals(project, claim, register.rivalsOf(claim));
}

function* refuseRivals(project: Project, [name, file, local]: Claim, rivals: Claim[]): Steps<void> {
  const { root } = project;
  for (const [, otherFile, otherLocal] of rivals) {
    const other = path.join(root, otherFile);
    const locals = (yield* surveySheet(project, other))?.locals;
    // The other class may have been renamed or removed since. A sheet that is only in memory cannot be asked.
    if (!(locals ? locals.includes(otherLocal) : otherFile === file)) continue;
    throw new StyleError(
      `"${local}" here and "${otherLocal}" in ${otherFile} would both be named "${name}". ` +
        'Give "names" a longer hash, or make it depend on both the file and the class.',
      { root, file: path.join(root, file) },
    );
  }
}
