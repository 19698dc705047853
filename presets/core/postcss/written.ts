/**
 * Tells the names that a sheet wrote from those that a PostCSS plugin has brought. Plugins may print and parse a sheet
 * again, so nodes do not say where they come from, and marks in the text would change what plugins do. So this goes by
 * the text: a name is the sheet's if one of its selectors can spell it, with variables and `&-suffix` filled in.
 */
import type { AtRule, Node as CssNode } from 'postcss';
import { escapeRegExp } from '../base/paths';
import { unescapeName } from '../syntax/selectors';

const VARIABLE = String.raw`\$\([^)]*\)|[#$@]\{[^}]*\}|\$[\w-]+`;
const NAME = String.raw`(?:${VARIABLE}|[\w-]|\\[\da-f]{1,6} ?|\\.|[^\0-\x7f])+`;
const SELECTOR_NAME = new RegExp(String.raw`(?:\.|#(?!\{))(${NAME})`, 'gi');
const SUFFIX = new RegExp(`&(${NAME})`, 'gi');
const KEYFRAMES = new RegExp(String.raw`@[\w-]*keyframes\s+(?::local\(\s*)?["']?(${NAME})`, 'gi');
const ANIMATION = /animation(?:-name)?\s*:([^;}]*)/gi;
const WORD = new RegExp(NAME, 'gi');
const VARIABLES = new RegExp(VARIABLE, 'g');

/** A comment, or what may hide the start of one. To take a word for a name does less harm than to miss one. */
const COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\\.|(\/\*[^]*?\*\/)/g;
/** Selectors in these are Tailwind's to print, or are global anyway. */
const NOT_OWN =
  /@(apply|custom-variant|variant|source)\b[^;{}]*|:global\s*\([^)]*\)|:global\s[^{,]*?(?=[{,]|:local)/g;
/** How Tailwind asks for a class on an ancestor or a sibling: `:where(.group)`, `:is(.dark *)`. */
const TAILWIND_MARK = /^:(?:is|where)\((\.[^\s,()]+)(?: \*)?(?:, ?\1(?: \*)?)*\)$/;

export interface Evidence {
  /** The text before PostCSS, with that of the sheets it imports. */
  source: string;
  /** Mixins from elsewhere. Their names count where the sheet's arguments finish them. */
  mixins: string;
  /** Names that a plugin has made of the sheet's, such as by a prefix. */
  derived: string[];
  /** Rules that are a plugin's, whatever their names. */
  brought: Set<CssNode>;
}

export class Written {
  private readonly text: string;
  private readonly words: Set<string>;
  private readonly spellsName: (name: string) => boolean;
  readonly hasKeyframes: (name: string) => boolean;
  /** Whether the sheet gives this name in an `animation`. */
  readonly mentions: (name: string) => boolean;
  private readonly usesVariants: boolean;
  private readonly hasUtilities: boolean;

  constructor(private readonly evidence: Evidence) {
    const { source, mixins } = evidence;
    this.text = source.replace(COMMENT, (text, comment) => (comment ? ' ' : text)).replace(NOT_OWN, ' ');
    this.usesVariants = /@(apply|variant)\b/.test(source);
    this.hasUtilities = /@layer\s+utilities\s*\{|layer\(utilities\)/.test(this.text);
    this.words = new Set(this.text.match(/(?:[\w-]|[^\0-\x7f])+/g));
    const finished = (pattern: RegExp): string[] => find(pattern, mixins).filter(hasVariable);
    this.spellsName = this.speller(
      [...find(SELECTOR_NAME, this.text), ...finished(SELECTOR_NAME)],
      find(SUFFIX, `${this.text}\n${mixins}`),
    );
    this.hasKeyframes = this.speller([...find(KEYFRAMES, this.text), ...finished(KEYFRAMES)]);
    const mentioned = new Set(find(ANIMATION, this.text).flatMap((value) => value.match(WORD) ?? []));
    this.mentions = (name) => mentioned.has(name);
  }

  /** For a class or an id in the selector of `rule`. `around` is the pseudo-class whose argument it is. */
  hasName({ value, around }: { value: string; around?: { text: string } }, rule: CssNode): boolean {
    // A selector may hold signs that CSS would have escaped.
    const isOdd = /[^\w-]/.test(value) && this.text.includes(`.${value}`);
    if (!isOdd && !this.spellsName(value) && !this.evidence.derived.includes(value)) return false;
    return !this.isUtility(rule) && !this.isMark(around?.text);
  }

  /** A guess, good enough to spare a plugin's rule a check that is meant for the user's. */
  hasSelector(selector: string): boolean {
    return this.text.replace(/\s+/g, '').includes(`${selector.replace(/\s+/g, '')}{`);
  }

  /** A sheet that imports Tailwind may also have a class of its own with a utility's name. */
  private isUtility(rule: CssNode | undefined): boolean {
    if (!rule) return false;
    const { name, params } = rule as AtRule;
    if (name === 'layer' && params === 'utilities') return !this.hasUtilities;
    return this.evidence.brought.has(rule) || this.isUtility(rule.parent);
  }

  /** Likewise, it may have its own `.dark` beside a `dark:` variant. */
  private isMark(text = ''): boolean {
    return this.usesVariants && TAILWIND_MARK.test(text) && !this.text.includes(text);
  }

  private speller(names: string[], suffixes: string[] = []): (name: string) => boolean {
    const exact = new Set(names.filter((name) => !hasVariable(name)).map(unescapeName));
    if (suffixes.length === 0 && !names.some(hasVariable)) return (name) => exact.has(name);
    const templates = [...new Set(names.filter(hasVariable))].map((name) => this.template(name));
    const endings = [...new Set(suffixes)].map((suffix) => new RegExp(`^(.+)${patternOf(suffix)}$`));
    const known = new Map<string, boolean>();
    const spells = (name: string): boolean => {
      const answer =
        known.get(name) ??
        (exact.has(name) ||
          templates.some((fits) => fits(name)) ||
          endings.some((ending) => ending.test(name) && spells(name.replace(ending, '$1'))));
      known.set(name, answer);
      return answer;
    };
    return spells;
  }

  private template(text: string): (name: string) => boolean {
    const pattern = new RegExp(`^${patternOf(text)}$`);
    if (/[^_-]/.test(text.replace(VARIABLES, ''))) return (name) => pattern.test(name);
    // Variables alone could spell anything. Their values are in the sheet, unless nothing there sets them.
    const isSetHere = (text.match(/\w[\w-]*/g) ?? []).every((variable) =>
      new RegExp(String.raw`[\s,(]\$${variable}(?![\w-])|^\$${variable}\s*:`).test(this.text),
    );
    const isKnown = (word: string): boolean => this.words.has(word) || /^\d*$/.test(word);
    return (name) => pattern.test(name) && (!isSetHere || isKnown(name) || name.split(/[_-]/).every(isKnown));
  }
}

function find(pattern: RegExp, text: string): string[] {
  return Array.from(text.matchAll(pattern), ([, found = '']) => found);
}

function hasVariable(name: string): boolean {
  return name.search(VARIABLES) >= 0;
}

function patternOf(name: string): string {
  return name
    .split(VARIABLES)
    .map((part) => escapeRegExp(unescapeName(part)))
    .join('.+');
}
