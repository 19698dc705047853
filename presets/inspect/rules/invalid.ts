import { SetupError, type StyleError } from '../../core/base/errors';
import { type ClassIndex } from '../class-index';
import type { Finding, Found } from './finding';

export function find({ entries, project }: ClassIndex): Found[] {
  return entries.problems.flatMap(({ error, isMinor }) => (isMinor ? [] : [findingOf(error, project.root)]));
}

/** The finding for a file that cannot be read or compiled. */
export function findingOf(error: StyleError, root: string): Finding {
  const { place, reason: message } = error;
  const { file = root, line, column } = place ?? {};
  // An error in a package's partial names each sheet that loads it.
  const inPartial = `${file} ${line} ${column} ${message.replace(/ This file is loaded by .*/, '')}`;
  const cause = error instanceof SetupError ? message : inPartial;
  return { file, line, column, severity: 'error', kind: 'invalid', message, cause };
}
