import type { Place } from '../../core/base/errors';
import type { Fix } from '../editing/edits';

export interface Finding extends Place {
  severity: 'error' | 'warning';
  kind: 'typo' | 'missing' | 'unused' | 'unreachable' | 'scopable' | 'dropped' | 'invalid' | 'outdated';
  message: string;
  suggestion?: string;
  /** The ways to mend it in its own file, whose text is given. */
  fixes?(text: string): Fix[];
  /** The class that an entry in the file of globals would mend it for. */
  keepsGlobal?: string;
}
