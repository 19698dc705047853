import type { Part, Reading, Style } from '../../look';
import type { Kept, SharedValues } from './kept';

/**
 * Reads every computed style of each element, and gives the styles that no earlier reading had.
 *
 * `getComputedStyle` gives sizes and offsets as they were laid out. Those follow from the text and the neighbours, so one
 * change would show on the whole page, and an `auto` margin can be stale. They are read as they were computed instead.
 */
export function readStyles(kept: Kept, parts: readonly Part[]): { reading: Reading; styles: Style[] } {
  const has = (element: Element, part: Part, { display }: CSSStyleDeclaration): boolean => {
    if (part === '::marker') return display.includes('list-item');
    if (part === '::placeholder') return element.matches(':is(input, textarea)[placeholder]');
    return part === '' || !/^(none|normal)$/.test(getComputedStyle(element, part).content);
  };
  const imageOf = (element: Element): string => {
    if (element instanceof HTMLImageElement) return element.currentSrc || element.src;
    if (element instanceof HTMLVideoElement) return element.poster;
    return element instanceof SVGImageElement ? element.href.baseVal : '';
  };

  const effects = new Map<Element | null, Map<string, KeyframeEffect>>();
  for (const animation of kept.roots.flatMap((root) => root.getAnimations())) {
    const { effect } = animation;
    if (!(animation instanceof CSSAnimation && effect instanceof KeyframeEffect)) continue;
    const key = `${effect.pseudoElement ?? ''} ${CSS.escape(animation.animationName)}`;
    effects.set(effect.target, (effects.get(effect.target) ?? new Map()).set(key, effect));
  }

  const styles: Style[] = [];
  const indexes = (kept.styles ??= new Map());
  const indexOf = (shared: SharedValues, own: Style): number => {
    const key = `${shared.id}\n${Object.values(own).join('\n')}`;
    if (!indexes.has(key)) {
      const first = (kept.first ??= { ...shared.values, ...own });
      shared.changed ??= Object.fromEntries(
        Object.entries(shared.values).filter(([name, value]) => value !== first[name]),
      );
      const style = { ...shared.changed };
      for (const name in own)
        if (own[name] !== first[name] || name in style) style[name] = own[name] as string;
      styles.push(indexes.size === 0 ? first : style);
      indexes.set(key, indexes.size);
    }
    return indexes.get(key) as number;
  };

  const reading = Object.fromEntries(parts.map((part) => [part, kept.elements.map(() => -1)])) as Reading;
  const generated: (() => void)[] = [];
  for (const [index, element] of kept.elements.entries()) {
    const computed = getComputedStyle(element);
    for (const part of parts.filter((each) => has(element, each, computed))) {
      const style = part ? getComputedStyle(element, part) : computed;
      const { shared, own } = kept.valuesOf(element, part, style);
      const image = part ? '' : imageOf(element);
      own.src = image ? `url(${JSON.stringify(image)})` : 'none';
      const animations = shared.values['animation-name'] as string;
      if (animations !== 'none')
        own['animation-name'] = animations
          .split(', ')
          .map((name) => kept.keyframesOf(name, element, style, effects.get(element)?.get(`${part} ${name}`)))
          .join(', ');
      const finish = (read: (name: string) => string): void => {
        for (const name of kept.laidOut) own[name] = read(name);
        reading[part][index] = indexOf(shared, own);
      };
      if (part === '::before' || part === '::after')
        generated.push(() => finish((name) => style.getPropertyValue(name)));
      else if (part) finish(() => '');
      else {
        const map = element.computedStyleMap();
        // A matrix is the same however it was spelled, but turns a percentage into pixels. A hidden element has none.
        const functions = String(map.get('transform'));
        if (/[1-9]0*%/.test(functions) || own.transform === 'none') own.transform = functions;
        finish((name) => String(map.get(name)));
      }
    }
  }

  // A pseudo-element has no map. Where it is not displayed, `getComputedStyle` gives its computed values.
  const hider = new CSSStyleSheet();
  hider.replaceSync('@layer { ::before, ::after { display: none !important } }');
  const roots = generated.length > 0 ? kept.roots : [];
  for (const root of roots) root.adoptedStyleSheets.push(hider);
  for (const finish of generated) finish();
  for (const root of roots) root.adoptedStyleSheets.pop();
  return { reading, styles };
}
