/** What the index knows of each file. An entry is plain data, and holds until its file or what that loads changes. */
import type { Place, StyleError } from '../core/base/errors';
import type { Role } from '../core/plan/plan';

/** One sheet's rules for one class. */
export interface Definition {
  name: string;
  /** What it becomes in markup. Where it composes others, its own name comes first. */
  names: string;
  /** A module and a scope can define global classes too. */
  kind: Role;
  /** The sheet that is imported. `places` may be in its partials. */
  sheet: string;
  /** Set when a scope would rename it, but the user has listed it as global. */
  isListed?: boolean;
  places(): Required<Place>[];
}

/** Its own final name, without those that it composes. */
export function finalOf({ names }: Pick<Definition, 'names'>): string {
  return names.includes(' ') ? names.slice(0, names.indexOf(' ')) : names;
}

/** Where it is first written, or else its sheet. */
export function placeOf({ places, sheet }: Definition): Place {
  return places()[0] ?? { file: sheet };
}

export interface SheetRequest {
  file: string;
  role: Role;
}

export interface SheetEntry extends SheetRequest {
  definitions: Definition[];
  /** Each key of a module's exports, with the written name behind it. */
  keys: Map<string, string>;
  /** Classes that it names without defining them: in `[class^=…]`, or in `composes` from `global`. */
  uses: Use[];
  /** The sheets that it loads without compiling them in. */
  loads: SheetRequest[];
  /** The addresses of sheets that it leaves to the browser. */
  remote: string[];
  /** Set when it could not be compiled, so that only its own text was read. */
  isGuessed?: boolean;
}

/** How something names a class. Only the first two are ever mapped. */
export type Way =
  | 'class string'
  | 'lookup'
  /** Written `x:g`, or composed from `global`. */
  | 'global'
  | 'attribute'
  /** The value of a key such as `className`, in an object that leaves the script. */
  | 'key'
  | 'dom'
  | 'selector'
  | 'markup'
  | 'page'
  | 'package'
  | 'string';

/** How a word stands in a script, which decides how another is written in its place. */
export type Form =
  /** In a string. */
  | 'text'
  /** A whole string, whose quote is the use's place: `styles['a']`. */
  | 'quoted'
  /** `styles.a` */
  | 'member'
  /** `{ a: on }`, `import { a as b }` */
  | 'key'
  /** `{ a }` */
  | 'shorthand'
  /** `import { a }` */
  | 'import';

export interface Use {
  /** The word as it is written, with its label. `HOLE` stands where only the running script knows the text. */
  word: string;
  place: Required<Place>;
  way: Way;
  /** Whether it can only mean a class. Any other string may equal one by chance. */
  isSure: boolean;
  /** Set for the two ways that are mapped. */
  form?: Form;
  /**
   * Set for a word that is not written right in its class string. It is `held` by a variable, a table or cva, or
   * `passed` to a function, which may take it for something else than a class.
   */
  route?: 'held' | 'passed';
  /** The attribute, the function or the package that takes it. */
  taker?: string;
  /** Set for a word that is written out in a class string: the words that stand beside it there. */
  neighbours?: string[];
  /** The functions and components that are handed its final name. Each is an import's request, or empty for the script's own. */
  receivers?: string[];
}

export interface SheetImport {
  /** Unset when it cannot be found. */
  file?: string;
  request: string;
  role: Role;
  label?: string;
  place: Required<Place>;
  /** What the script takes from a module that it binds. A lone `HOLE` stands for any key. */
  lookups: Use[];
}

/** What a script imports. */
export interface ScriptLinks {
  file: string;
  imports: SheetImport[];
  /** What its class strings map to, from the weakest to the strongest. */
  layers: { sheets: string[]; role: Role; suffix: string }[];
}

/** What a script, a page or a package says that may name a class. */
export interface Strings {
  uses: Use[];
  /** The first class string that has a part which could be any class. */
  openAt?: Required<Place> & { foldsCase?: boolean };
  /** Each request for something else than a sheet, with its file. */
  requests: Map<string, string | undefined>;
  /** The names of sheets that it mentions, and the addresses of remote ones. */
  sheetNames: string[];
}

/** A mistake in a user's file. Where it `isMinor`, the host may well build that file, and only `adopt` must stop. */
export interface Problem {
  error: StyleError;
  isMinor?: boolean;
}
