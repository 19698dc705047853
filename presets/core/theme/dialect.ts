/** How one language writes and shares variables. It is all that tokens and resources know of a language. */
export interface Dialect {
  /** What the name of a token's variable starts with. */
  sign: string;
  /** Matches the name of each variable that `topLevel` text declares. */
  declared: RegExp;
  /** One declaration, without its end. `variable` has its sign. */
  declare(variable: string, value: string): string;
  /** Keeps CSS text from being evaluated. The text's strings are double-quoted and hold no other quote. */
  verbatim(text: string): string;
  /** The value of a group of tokens, in a language that has maps. The keys are quoted. */
  map?(entries: [key: string, value: string][]): string;
  /** Whether each declaration in this file needs a line of its own. */
  declaresByLine?(file: string): boolean;
  /** Set when resources become a module: they are then never pasted, and all that they import is shared too. */
  sharesAsModule?: boolean;
}
