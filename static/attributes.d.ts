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
}
