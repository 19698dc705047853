import { memo } from '../base/lists';
import { importedTexts } from '../read/imported-texts';
import type { SheetReader } from '../read/sheet-reader';
import { topLevel } from '../syntax/masked-text';
import type { Dialect } from './dialect';
import { resourcesFor } from './resources';
import { tokenVariables, type Variables } from './tokens';

/** What comes before and after a sheet's own text. */
export interface Preamble {
  tokens: Variables;
  before: string[];
  after: string[];
  /** The variables that tokens and resources set, with their signs. They win over a package's defaults. */
  names: Set<string>;
}

export const NO_PREAMBLE: Preamble = { tokens: new Map(), before: [], after: [], names: new Set() };
const preambles = new WeakMap<SheetReader, Preamble>();

export function preambleOf(reader: SheetReader, dialect: Dialect): Preamble {
  return memo(preambles, reader, () => reader.track(() => createPreamble(reader, dialect)));
}

export function variablesIn(text: string, file: string, dialect: Dialect): string[] {
  return topLevel(text, file).match(dialect.declared) ?? [];
}

function createPreamble(reader: SheetReader, dialect: Dialect): Preamble {
  const { project, family } = reader;
  const tokens = tokenVariables(reader, dialect);
  const resources = resourcesFor(project, reader.file, family);
  if (tokens.size + resources.length === 0) return NO_PREAMBLE;
  // Pasting keeps a resource's paths as they are written, but would put it before the sheet's own modules.
  const placed = (injector: string): string[] =>
    resources
      .filter(({ group }) => group.injector === injector && (group.resolveUrl || dialect.sharesAsModule))
      .map(({ file }) => file);
  const before = placed('prepend');

  const declared = project.cache.get(`resource names ${before.join()}`, () => {
    const texts = [...importedTexts(reader.another(), before, ({ rule }) => rule !== 'use')];
    // A package that a resource pulls in brings defaults, and those must not push other defaults aside.
    const chosen = texts.filter(
      ([file]) => dialect.sharesAsModule || before.includes(file) || !reader.isForeign(file),
    );
    return chosen.flatMap(([file, text]) => variablesIn(text, file, dialect));
  });
  const names = new Set([...Array.from(tokens.keys(), (name) => dialect.sign + name), ...declared]);
  return { tokens, before, after: placed('append'), names };
}
