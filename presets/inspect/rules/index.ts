import { StyleError } from '../../core/base/errors';
import type { Steps } from '../../core/base/steps';
import type { ClassIndex } from '../class-index';
import { findDropped } from './dropped';
import type { Finding } from './finding';
import { findingOf } from './invalid';
import { findMissing } from './missing';
import { findScopable } from './scopable';
import { findTypos } from './typos';
import { findUnreachable } from './unreachable';
import { findUnused } from './unused';

export const RULES: ((index: ClassIndex) => Finding[] | Steps<Finding[]>)[] = [
  findTypos,
  findMissing,
  findUnreachable,
  findUnused,
  findScopable,
  findDropped,
];

/** What `check` reports. It may hold a finding twice. */
export function* findAll(index: ClassIndex): Steps<Finding[]> {
  const { root } = index.project;
  const lists = [
    index.entries.problems.flatMap(({ error, isMinor }) => (isMinor ? [] : [findingOf(error, root)])),
  ];
  for (const rule of RULES) {
    try {
      const found = rule(index);
      lists.push(Array.isArray(found) ? found : yield* found);
    } catch (error) {
      if (!(error instanceof StyleError) || !error.place) throw error;
      lists.push([findingOf(error, root)]);
    }
  }
  return lists.flat();
}
