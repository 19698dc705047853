import { memo } from '../../core/base/lists';
import type { Look, PageElement } from '../look';

const STEPS_SHOWN = 4;

export interface Selectors {
  /** A key that holds in each load of a page, whatever its names. */
  key(index: number): string;
  /** For a person, such as `main > p.note:nth-of-type(2)`. */
  shown(index: number): string;
}

export function selectorsOf({ elements }: Look): Selectors {
  const counts = new Map<string, number>();
  const kindOf = ({ parent, inShadow, tag }: PageElement): string => `${parent} ${inShadow} ${tag}`;
  const places = elements.map((element) => {
    const place = (counts.get(kindOf(element)) ?? 0) + 1;
    counts.set(kindOf(element), place);
    return place;
  });
  const keys: string[] = [];
  for (const [index, { parent, inShadow, tag }] of elements.entries())
    keys.push(`${keys[parent] ?? ''}${inShadow ? '#' : '/'}${tag}${places[index]}`);

  const describe = (index: number, steps: number): string => {
    const element = elements[index] as PageElement;
    const { parent, inShadow, tag, attributes } = element;
    const classes = (steps === STEPS_SHOWN && attributes.class?.match(/\S+/g)?.slice(0, 2)) || [];
    const place = counts.get(kindOf(element)) === 1 ? '' : `:nth-of-type(${places[index]})`;
    const own = attributes.id ? `${tag}#${attributes.id}` : [tag, ...classes].join('.') + place;
    const isEnough = attributes.id || steps === 1 || parent < 1 || elements[parent]?.tag === 'body';
    if (inShadow) return `${describe(parent, Math.max(steps - 1, 1))} >>> ${own}`;
    return isEnough ? own : `${describe(parent, steps - 1)} > ${own}`;
  };
  const shown = new Map<number, string>();
  return {
    key: (index) => keys[index] as string,
    shown: (index) => memo(shown, index, () => describe(index, STEPS_SHOWN)),
  };
}
