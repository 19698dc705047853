const INHERITED = new RegExp(
  `^(-webkit-)?(${[
    '--.*|color(-scheme|-interpolation.*|-rendering)?|(accent|caret|scrollbar|tap-highlight)-color|font-.*|line-(height|break)',
    'text-(align.*|indent|transform|shadow|rendering|wrap.*|emphasis.*|underline.*|orientation|size-adjust|fill.*|stroke.*|anchor)',
    '(letter|word)-.*|white-space.*|overflow-wrap|hyphen.*|tab-size|direction|writing-mode|quotes|orphans|widows|locale',
    'visibility|cursor|pointer-events|user-select|list-style.*|border-(collapse|.*spacing)|caption-side|empty-cells',
    '(fill|stroke|marker).*|paint-order|clip-rule|(shape|image)-rendering|(print|forced)-color-adjust',
  ].join('|')})$`,
);

const SIDES: Record<string, string> = {
  'block-start': 'top',
  'block-end': 'bottom',
  'inline-start': 'left',
  'inline-end': 'right',
  'inline-size': 'width',
  'block-size': 'height',
  'start-start': 'top-left',
  'start-end': 'top-right',
  'end-start': 'bottom-left',
  'end-end': 'bottom-right',
};

/** This only files a difference under its cause. A property that it lacks is still compared. */
export function isInherited(property: string): boolean {
  return INHERITED.test(property);
}

/** The computed property that a declared one sets. For a logical one, text is taken to run from left to right. */
export function physical(property: string): string {
  if (property.startsWith('--')) return property;
  return property
    .replace(/(?<=^background-position)-[xy]$/, '')
    .replace(
      /(?:inset-)?((?:block|inline|start|end)-(?:start|end|size))/,
      (match, side: string) => SIDES[side] ?? match,
    );
}
