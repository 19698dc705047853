/** Ships to browsers, so it imports nothing and every byte counts. */

type Styles = Readonly<Record<string, string>>;

export type ClassValue =
  string | number | boolean | null | undefined | readonly unknown[] | Readonly<Record<string, unknown>>;

/** Joins strings, lists and the keys whose values hold. Rewritten scripts merge attributes with it. */
export const join = (value: unknown, pairs?: unknown): string =>
  Array.isArray(value)
    ? pairs && value.length === 2
      ? join(value[0] && value[1], pairs)
      : value
          .map((part) => join(part, pairs))
          .filter(Boolean)
          .join(' ')
    : !value || value === true
      ? ''
      : typeof value === 'object'
        ? join(Object.keys(value).filter((key) => (value as Styles)[key]))
        : (value as string) + '';

/** Joins classes. `[condition, 'a']` and `{ a: condition }` give `a` when the condition holds. */
export const classes = (...parts: ClassValue[]): string => join([...parts, 0, 0], true);

/** Takes what `clsx` takes. The preset maps the arguments as it would a `className`, in the script that calls this. */
export const scoped = (...parts: ClassValue[]): string => join(parts);

/**
 * What rewritten scripts call. Each sheet comes as its module and, if it has a label, that suffix. With `deep`, the value is a class
 * helper's argument, and an object's keys are mapped in place of its values. A word with a NUL in it is someone else's, and stays.
 */
export const mapper = (
  ...sheets: [sheet: object | undefined, suffix?: string][]
): ((value: unknown, deep?: unknown) => unknown) => {
  const known = new Map<string, string>();
  // No table is copied, since hundreds of scripts may share one.
  const mapWord = (word: string): string =>
    (sheets as [Record<string, Styles> | undefined, string?][]).reduce(
      (name, [sheet = {}, suffix = '']) => {
        // A word without the suffix keeps its space, and so is no key.
        const value = ((sheet.__classes || sheet.default || sheet) as Styles)[
          (word + ' ').replace(suffix + ' ', '')
        ];
        return typeof value === 'string' ? value : name;
      },
      word.replace(/\0|(.):g$/g, '$1'),
    );
  const map = (value: unknown, deep?: unknown): unknown => {
    if (typeof value === 'string') {
      // Strings built from data must not fill a server's memory.
      if (known.size > 999) known.clear();
      return known.get(value) || known.set(value, value.replace(/\S+/g, mapWord)).get(value);
    }
    if (typeof value === 'function') return (...args: unknown[]) => map(value(...args));
    if (Array.isArray(value)) return value.map((part) => map(part, deep));
    if (!value || typeof value !== 'object') return value;
    // In a list, it stays truthy as the object was.
    if (deep) return [map(join(value))];
    // An object with a text of its own, as some CSS-in-JS libraries give, is a class already.
    return value.constructor === Object && value.toString === {}.toString
      ? Object.fromEntries(Object.keys(value).map((key) => [key, map((value as Styles)[key])]))
      : value;
  };
  return map;
};

/** Looks up each word in a module's names. A word that it does not define stays. */
export function stylesOf(styles: Styles): (...parts: ClassValue[]) => string;
export function stylesOf(styles: Styles, ...parts: [ClassValue, ...ClassValue[]]): string;
export function stylesOf(styles: Styles, ...given: ClassValue[]): unknown {
  return given.length
    ? mapper([{ default: styles }])(join(given))
    : (...parts: ClassValue[]) => stylesOf(styles, parts);
}
