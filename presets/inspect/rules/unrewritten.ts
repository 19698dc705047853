import { unrewrittenIn } from '../../core/advice/unrewritten';
import type { ClassIndex } from '../class-index';
import type { Found } from './finding';

export function find({ project, entries }: ClassIndex): Found[] {
  return unrewrittenIn(project, entries.sources);
}
