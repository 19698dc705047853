import type { Place } from '../../core/base/errors';
import type { Fix } from '../editing/edits';

export interface Finding extends Found {
  severity: 'error' | 'warning';
  kind: string;
}

export function causeOf({ cause, file, line, column, message }: Found): string {
  return cause ?? `${file} ${line} ${column} ${message}`;
}

export function distinctFindings(findings: Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter((finding) => !seen.has(causeOf(finding)) && seen.add(causeOf(finding)));
}

/** What a rule gives. Its row in the table has the rest. */
export interface Found extends Place {
  severity?: 'error' | 'warning';
  message: string;
  suggestion?: string;
  /** Set where several files may fail for one reason. Only the first of them is reported. */
  cause?: string;
  /** The ways to mend it in its own file, whose text is given. */
  fixes?(text: string): Fix[];
  /** The class that an entry in the file of globals would mend it for. */
  keepsGlobal?: string;
}
