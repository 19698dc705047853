import type { ClassValue } from '../dist/runtime/index.js';

declare module 'react' {
  interface Attributes {
    /** Mapped and merged into `className`, when `classNames.prop` names it. */
    cx?: ClassValue;
    /** Mapped and merged into `className`, when `classNames.prop` names it. */
    styleName?: ClassValue;
    /** Mapped and merged into another attribute, when `classNames.prop` is a map that names it. */
    activeStyleName?: ClassValue;
  }

  // It inherits `cx` from SVG too, and must say which it has.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A merged interface needs React's own parameter.
  interface SVGProps<T> {
    cx?: number | string | undefined;
  }
}
