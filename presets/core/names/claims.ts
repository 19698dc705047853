import fs from 'node:fs';
import path from 'node:path';
import { StyleError } from '../base/errors';
import { Dependencies } from '../files/dependencies';
import { statOf } from '../files/stat';
import { inFolder, tryWriting } from '../files/write';
import type { Project } from '../project/project';
import type { Surveyor } from './survey';

type Claim = [name: string, file: string, local: string];

/**
 * Who has each name. A host's processes and its cached earlier builds all make names, so they append them to one
 * file, and each reads what the others added.
 */
class Register {
  private readonly owners = new Map<string, Claim[]>();
  private offset = 0;

  constructor(private readonly log?: string) {}

  /** Adds a claim, and gives the other claims to its name. */
  add(claim: Claim): Claim[] {
    const { log } = this;
    if (this.offset === 0) this.catchUp();
    if (this.remember(claim) && log) {
      tryWriting(() => inFolder(log, () => fs.appendFileSync(log, `\n${JSON.stringify(claim)}\n`)));
      this.catchUp();
    }
    return this.owners.get(claim[0])?.filter((other) => !isSame(other, claim)) ?? [];
  }

  private remember(claim: Claim): boolean {
    const owners = this.owners.get(claim[0]) ?? [];
    if (owners.some((other) => isSame(other, claim))) return false;
    this.owners.set(claim[0], [...owners, claim]);
    return true;
  }

  private catchUp(): void {
    const size = (this.log && statOf(this.log)?.size) || 0;
    if (!this.log || size <= this.offset) return;
    const added = Buffer.alloc(size - this.offset);
    const descriptor = fs.openSync(this.log, 'r');
    fs.readSync(descriptor, added, 0, added.length, this.offset);
    fs.closeSync(descriptor);
    const whole = added.lastIndexOf('\n') + 1;
    this.offset += whole;
    // A killed process may have left half a line.
    for (const line of added.toString('utf8', 0, whole).match(/^\[".*"\]$/gm) ?? []) {
      this.remember(JSON.parse(line) as Claim);
    }
  }
}

function isSame(a: Claim, b: Claim): boolean {
  return a[1] === b[1] && a[2] === b[2];
}

/** Fails when another class has `name` already. `file` is root-relative. */
export function claimName(project: Project, survey: Surveyor, [name, file, local]: Claim): void {
  const { root } = project;
  const register = project.memo('claims', () => new Register(project.diskCache.fileFor('claims')));
  for (const [, otherFile, otherLocal] of register.add([name, file, local])) {
    const other = path.join(root, otherFile);
    const locals = survey(project, other, new Dependencies())?.locals;
    // The other class may have been renamed or removed since. A sheet that is only in memory cannot be asked.
    if (!(locals ? locals.includes(otherLocal) : otherFile === file)) continue;
    throw new StyleError(
      `"${local}" here and "${otherLocal}" in ${otherFile} would both be named "${name}". ` +
        'Give "names" a longer hash, or make it depend on both the file and the class.',
      { root, file: path.join(root, file) },
    );
  }
}
