import type { Place } from '../../core/base/errors';

export interface Finding extends Place {
  severity: 'error' | 'warning';
  kind: 'typo' | 'missing' | 'unused' | 'unreachable' | 'scopable' | 'dropped' | 'invalid' | 'outdated';
  message: string;
  suggestion?: string;
}
