import { asMistake, formatPlace, StyleError } from '../core/base/errors';
import { relativePath } from '../core/base/paths';
import { causeOf, type Finding } from '../inspect/rules/finding';
import { findingOf } from '../inspect/rules/invalid';
import { paint } from './terminal';

/** What a command found, to be printed in one order whatever the order of its work. */
export class Findings {
  private readonly found = new Map<string, Finding>();

  constructor(private readonly root: string) {}

  add(finding: Finding): void {
    const cause = causeOf(finding);
    if (!this.found.has(cause)) this.found.set(cause, finding);
  }

  addError(error: StyleError): void {
    this.add(findingOf(error, this.root));
  }

  /** Runs `work`, and turns a mistake in a user's file into a finding, so that the other files still get their turn. */
  async attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      return void this.addError(asMistake(error));
    }
  }

  count(severity: Finding['severity']): number {
    return this.sorted().filter((finding) => finding.severity === severity).length;
  }

  print(stream: NodeJS.WriteStream): void {
    for (const finding of this.sorted()) {
      const severity = paint(finding.severity === 'error' ? 'red' : 'yellow', finding.severity, stream);
      stream.write(`${formatPlace(this.root, finding)}: ${severity}: ${finding.message}\n`);
    }
  }

  toJSON(): Finding[] {
    return this.sorted().map(
      ({ file, line = 1, column = 1, cause: _cause, fixes: _fixes, keepsGlobal: _keepsGlobal, ...rest }) => ({
        file: relativePath(this.root, file),
        line,
        column,
        ...rest,
      }),
    );
  }

  private sorted(): Finding[] {
    const order = (a: Finding, b: Finding): number =>
      a.file === b.file
        ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
        : a.file < b.file
          ? -1
          : 1;
    return [...this.found.values()].sort(order);
  }
}
