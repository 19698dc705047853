import type { StyleError } from '../../core/base/errors';
import { type ClassIndex } from '../class-index';
import type { Finding, Found } from './finding';

export function find({ entries, project }: ClassIndex): Found[] {
  return entries.problems.flatMap(({ error, isMinor }) => (isMinor ? [] : [findingOf(error, project.root)]));
}

/** The finding for a file that cannot be read or compiled. */
export function findingOf({ place, reason }: StyleError, root: string): Finding {
  const { file = root, line, column } = place ?? {};
  return { file, line, column, severity: 'error', kind: 'invalid', message: reason };
}
