import type { Part, Style } from '../../look';

/** The values that several elements have in common. */
export interface SharedValues {
  id: number;
  values: Style;
  /** Those in which they differ from the first style. */
  changed?: Style;
}

/**
 * The functions in this folder are sent to the page as text, so each may use only its arguments and the browser's globals.
 * They run in a world of their own, with the real clock and none of the page's variables. This is what they share.
 */
export interface Kept {
  /** The document, and each open shadow root. */
  roots: (Document | ShadowRoot)[];
  elements: Element[];
  /** The properties that any rule or element declares. It is unknown if a sheet cannot be read. */
  declared?: Set<string>;
  /** The custom properties that any keyframes read. */
  variables: Set<string>;
  /** By an animation's name, the custom properties that its keyframes set. */
  animatedVariables: Map<string, Set<string>>;
  /** What an animation's name stands for on an element, where it may have an effect now. */
  keyframesOf(name: string, element: Element, style: CSSStyleDeclaration, effect?: KeyframeEffect): string;
  /** The properties that `valuesOf` leaves out. */
  laidOut: string[];
  /** A parent must be read before its children. */
  valuesOf(element: Element, part: Part, style: CSSStyleDeclaration): { shared: SharedValues; own: Style };
  /** The index of each style that has been read, by a key. */
  styles?: Map<string, number>;
  first?: Style;
}
