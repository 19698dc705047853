/** How the string is held on its way. */
export interface Held {
  /** As text, or in an object. */
  as: 'text' | 'key' | 'value';
  /** Cleared once it has passed code that may pick, change or drop it. */
  isExact: boolean;
  /** Set when it is one of two alternatives. */
  isChosen?: boolean;
  /** Set when it has white space, and so keeps some of its words when it is joined to another. */
  isPadded?: boolean;
  /** Set for a key in quotes, which counts as a string when it leaves the script. */
  isQuoted?: boolean;
  /** Set once it has been the argument of a function that is no helper. */
  isPassed?: boolean;
}

export function keyOf({ as, isExact, isChosen, isPadded, isQuoted, isPassed }: Held): number {
  const flags = +isExact + (isChosen ? 2 : 0) + (isPadded ? 4 : 0) + (isQuoted ? 8 : 0) + (isPassed ? 16 : 0);
  return flags + (as === 'text' ? 0 : as === 'key' ? 32 : 64);
}

/** Spreading is several times slower, since the objects would have many shapes. */
export function changed(held: Held, changes: Partial<Held>): Held {
  return {
    as: changes.as ?? held.as,
    isExact: changes.isExact ?? held.isExact,
    isChosen: changes.isChosen ?? held.isChosen,
    isPadded: held.isPadded,
    isQuoted: held.isQuoted,
    isPassed: changes.isPassed ?? held.isPassed,
  };
}
