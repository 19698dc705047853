import type { Style } from '../../look';
import type { Kept, SharedValues } from './kept';

/**
 * Reading some 400 values of each element is most of the work. But a property that nobody declares follows from those that
 * somebody does, from the markup and from the parent. So elements that agree in all of those share one full reading.
 */
export function prepareValues(kept: Kept): void {
  // `getComputedStyle` gives these as they were laid out, so the caller reads them another way.
  const LAID_OUT =
    /^((min-)?(width|height)|top|right|bottom|left|(margin|padding)-(top|right|bottom|left)|(transform|perspective)-origin|grid-template-(rows|columns))$/;
  // A logical property repeats a physical one, and a shorthand its parts. A custom property counts where it is used.
  const REPEATED =
    /^--|(^|-)(block|inline)(-|$)|-(start|end)-(start|end)-|^(text-decoration|font-variant)$|-in-effect$/;
  // The browser's own sheet asks at most whether an element has these.
  const UNSTYLED = /^(id|class|style|title|alt|href|src|srcset|data-.*|aria-.*)$/;
  // No other property follows from these, unless it is a colour too. They vary most, so they are read for each element.
  const COLOR = /color$|^(fill|stroke)$/;
  const INERT = /^(content|opacity|z-index|order|background-image|box-shadow|transform|border-.*-radius)$/;

  // The browser's own sheet sets the first two by state or by position, and a script's animation may set any.
  const declared = new Set(['display', 'outline-style', ...(kept.declared ?? [])]);
  for (const { effect } of kept.roots.flatMap((root) => root.getAnimations()))
    for (const frame of effect instanceof KeyframeEffect ? effect.getKeyframes() : [])
      for (const name of Object.keys(frame)) declared.add(name.replace(/[A-Z]/g, '-$&').toLowerCase());

  const all = [...getComputedStyle(document.documentElement)].filter((name) => !REPEATED.test(name));
  kept.laidOut = all.filter((name) => LAID_OUT.test(name));
  const individual = all.filter((name) => COLOR.test(name) || (INERT.test(name) && declared.has(name)));
  const isShared = (name: string): boolean =>
    !/^--/.test(name) && !LAID_OUT.test(name) && !individual.includes(name);
  const common = all.filter(isShared);
  const witnesses = kept.declared && !declared.has('all') ? [...declared].filter(isShared) : common;

  const known = new Map<string, SharedValues>();
  const latest = new Map<Node | null, number>();
  kept.valuesOf = (element, part, style) => {
    const read = (names: string[]): Style => {
      const values: Style = {};
      for (const name of names) values[name] = style.getPropertyValue(name);
      return values;
    };
    const { assignedSlot, parentNode } = element;
    const parent = part
      ? element
      : (assignedSlot ?? (parentNode instanceof ShadowRoot ? parentNode.host : parentNode));
    const markup = element
      .getAttributeNames()
      .map((name) => (UNSTYLED.test(name) ? name : `${name}=${element.getAttribute(name)}`));
    const signs = witnesses.map((name) => style.getPropertyValue(name));
    const key = [latest.get(parent), element.localName, part, markup.join(), ...signs].join('\n');
    const shared = known.get(key) ?? { id: known.size, values: read(common) };
    known.set(key, shared);
    if (!part) latest.set(element, shared.id);
    return { shared, own: read(individual) };
  };
}
