import type { Kept } from './kept';

/** A finished animation is forgotten, and a hidden element has none. So another element plays it, and gives its keyframes. */
export function prepareKeyframes(kept: Kept): void {
  const UNSET_EASING = 'steps(77)';
  const describe = ({
    offset: _offset,
    composite: _composite,
    computedOffset,
    easing,
    ...values
  }: ComputedKeyframe): string => {
    if (easing !== UNSET_EASING) values.animationTimingFunction = easing;
    // This spells `translateX(1px)` as an element's own value is spelled.
    if (values.transform)
      values.transform = String(CSSStyleValue.parse('transform', String(values.transform)));
    const declarations = Object.entries(values).map(
      ([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${value}`,
    );
    return `${Number((computedOffset * 100).toFixed(3))}% { ${declarations.sort().join('; ')} }`;
  };

  const played = new Map<string, ComputedKeyframe[]>();
  const play = (name: string, element: Element, style: CSSStyleDeclaration): ComputedKeyframe[] => {
    const root = element.getRootNode() as Document | ShadowRoot;
    const variables = [...kept.variables].map((each) => [each, style.getPropertyValue(each)] as const);
    const key = JSON.stringify([kept.roots.indexOf(root), name, variables]);
    if (!played.has(key)) {
      const player = document.createElement('div');
      player.style.cssText = `all: initial; position: fixed; animation: 1s ${UNSET_EASING} both paused; animation-name: ${name}`;
      for (const [each, value] of variables) player.style.setProperty(each, value);
      (root instanceof ShadowRoot ? root : document.documentElement).append(player);
      const [animation] = player.getAnimations();
      const frames = (animation?.effect as KeyframeEffect | undefined)?.getKeyframes() ?? [];
      // The browser leaves custom properties out of that list.
      for (const variable of kept.animatedVariables.get(name) ?? [])
        for (const frame of frames) {
          (animation as Animation).currentTime = frame.computedOffset * 1000;
          frame[variable] = getComputedStyle(player).getPropertyValue(variable);
        }
      played.set(key, frames);
      player.remove();
    }
    return played.get(key) as ComputedKeyframe[];
  };

  kept.keyframesOf = (name, element, style, effect) => {
    // A missing `from` or `to` is made of the element's own values, which an animation that is in effect hides.
    const own = effect?.getKeyframes() ?? [];
    const frames = play(name, element, style).map((frame, index) =>
      frame.composite === 'replace' ? { ...frame, ...own[index], easing: frame.easing } : frame,
    );
    return `${JSON.stringify(name)} { ${frames.map(describe).join(' ') || 'no such keyframes'} }`;
  };
}
