import { layerAdvice } from '../../core/advice/layers';
import type { ClassIndex } from '../class-index';
import type { Found } from './finding';

export function find({ project, entries }: ClassIndex): Found[] {
  return layerAdvice(project, entries.sources);
}
