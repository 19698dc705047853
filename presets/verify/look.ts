export const SIZES = { wide: { width: 1280, height: 800 }, narrow: { width: 375, height: 740 } };

export interface View {
  width: keyof typeof SIZES;
  scheme: 'light' | 'dark';
}

/** A page is loaded afresh in each, since scripts often ask for the width or the scheme only once. */
export const VIEWS: View[] = [
  { width: 'wide', scheme: 'light' },
  { width: 'wide', scheme: 'dark' },
  { width: 'narrow', scheme: 'light' },
  { width: 'narrow', scheme: 'dark' },
];

/** With everything hovered, `.icon:hover` hides `.row:hover .icon`. So `parent hover` leaves controls and leaves out. */
export const STATES = ['rest', 'parent hover', 'hover', 'focus'] as const;
export type State = (typeof STATES)[number];

/** An element itself, or one of its pseudo-elements. */
export const PARTS = ['', '::before', '::after', '::marker', '::placeholder'] as const;
export type Part = (typeof PARTS)[number];

export interface PageElement {
  /** An index, and -1 for the root. A parent comes before its children. */
  parent: number;
  /** Whether it is a child of the parent's shadow root. */
  inShadow?: boolean;
  tag: string;
  attributes: Record<string, string>;
  /** The start of its own text. */
  text: string;
  box: [x: number, y: number, width: number, height: number];
}

export interface PageSheet {
  /** The index of the element whose shadow root has it, and -1 for the document. */
  host: number;
  name: string;
  text: string;
}

export type Style = Record<string, string>;

/** For each element, an index into the look's styles, or -1 where it lacks that part. */
export type Reading = Record<Part, number[]>;

export interface Picture {
  /** In base 64. */
  jpeg: string;
  /** The part of the page that it shows, in CSS pixels. */
  width: number;
  height: number;
}

/** One load of one route in one view. */
export interface Look {
  view: View;
  elements: PageElement[];
  /** The first has every property. Each other has only the values in which it differs from the first. */
  styles: Style[];
  readings: Partial<Record<State, Reading>>;
  sheets: PageSheet[];
  /** The selectors that name hover or focus, if every sheet could be read. */
  stateful?: string[];
  picture?: Picture;
}

/** A route in each of the views. */
export interface PageLooks {
  looks: Look[];
  /** The keys of what differed between two loads. */
  unstable: string[];
}

/** In `"logo.png" #3fa2c19b` and in `"spin" { … }`, the name is for people. What follows it is compared. */
export function withoutLabels(value: string): string {
  return value.replace(/"(?:\\.|[^"\\])*" (?=#\w|\{ )/g, '');
}
