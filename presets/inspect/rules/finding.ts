import type { Place } from '../../core/base/errors';
import { distinctBy } from '../../core/base/lists';
import type { Fix } from '../editing/edits';

export interface Finding extends Found {
  severity: 'error' | 'warning';
  kind: string;
}

export function distinctFindings(findings: Finding[]): Finding[] {
  return distinctBy(findings, ({ file, line, column, message }) => `${file} ${line} ${column} ${message}`);
}

/** What a rule gives. Its row in the table has the rest. */
export interface Found extends Place {
  severity?: 'error' | 'warning';
  message: string;
  suggestion?: string;
  /** The ways to mend it in its own file, whose text is given. */
  fixes?(text: string): Fix[];
  /** The class that an entry in the file of globals would mend it for. */
  keepsGlobal?: string;
}
