import { layerAdvice } from '../../core/modules/layer-advice';
import type { ClassIndex } from '../class-index';
import type { Found } from './finding';

export function find({ project, entries }: ClassIndex): Found[] {
  return layerAdvice(project, entries.sources);
}
