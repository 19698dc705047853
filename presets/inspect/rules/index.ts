import type { ClassIndex } from '../class-index';
import { findDropped } from './dropped';
import type { Finding } from './finding';
import { findMissing } from './missing';
import { findScopable } from './scopable';
import { findTypos } from './typos';
import { findUnreachable } from './unreachable';
import { findUnused } from './unused';

/** What `check` reports. Each may compile a sheet, so it must run where it can wait. */
export const RULES: ((index: ClassIndex) => Finding[])[] = [
  findTypos,
  findMissing,
  findUnreachable,
  findUnused,
  findScopable,
  findDropped,
];
