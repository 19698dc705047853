/**
 * Lightning CSS cannot leave a module for another to name: it rejects or warns of a module's syntax, and it names more
 * than classes. So it goes on naming modules, by a pattern that marks each name, and the preset's names replace those.
 */
import type { Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { type Project, sheets, type Steps } from '../../core';

/** A grid's line names need `[local]` to come last. */
export const MARKED_PATTERN = 'ss-[hash]-ss-[local]';

const NAME = String.raw`ss-([\w-]+?)-ss-((?:[\w-]|\\[\da-f]{1,6} ?|\\.|[^\0-\x7f])+)`;
const DECLARED = new RegExp(String.raw`([.#]|keyframes\s+)${NAME}`, 'gi');
const ANYWHERE = new RegExp(String.raw`(?<![\w-])${NAME}`, 'gi');

export interface Respelled {
  css: string;
  classes: string[];
  /** The preset's name for each of Lightning CSS's. */
  names: Map<string, string>;
}

/** Gives the sheet's own classes, ids and keyframes the preset's names. */
export function respell(project: Project, file: string, css: string): Steps<Respelled> {
  const { nameModule, unescapeName } = sheets();
  const declared = [...css.matchAll(DECLARED)];
  // What a sheet imports comes first, with a hash of its own.
  const own = declared.filter(([, , hash]) => hash === declared.at(-1)?.[2]);
  return nameModule(project, { file, css }, (name) => {
    const names = new Map(
      own.map(([whole, start = '', , local = '']) => [
        unescapeName(whole.slice(start.length)),
        name(unescapeName(local)),
      ]),
    );
    const classes = own.filter(([, start]) => start === '.').map(([, , , local = '']) => unescapeName(local));
    return {
      css: css.replace(ANYWHERE, (marked) => names.get(unescapeName(marked)) ?? marked),
      classes: [...new Set(classes)],
      names,
    };
  });
}

/** Takes the exports out of the script that Vite has written for such a module, and gives them with the preset's names. */
export function takeExports(
  context: Pick<Rolldown.PluginContext, 'parse'>,
  code: string,
  names: Respelled['names'],
): { rest: string; exports: Record<string, string> } {
  const constants = new Map<string, unknown>();
  const entries: [string, string][] = [];
  let rest = '';
  for (const node of context.parse(code).body) {
    if (node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration') {
      for (const { id, init } of node.declaration.declarations)
        if (id.type === 'Identifier' && init?.type === 'Literal') constants.set(id.name, init.value);
    } else if (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'ObjectExpression') {
      for (const entry of node.declaration.properties as { key: Leaf; value: Leaf }[]) {
        const marked = String(entry.value.value ?? constants.get(entry.value.name ?? ''));
        entries.push([
          entry.key.name ?? String(entry.key.value),
          marked.replace(/\S+/g, (word) => names.get(word) ?? word),
        ]);
      }
    } else rest += `${code.slice(node.start, node.end)}\n`;
  }
  return { rest, exports: Object.fromEntries(entries) };
}

/** An identifier or a literal. */
type Leaf = { name?: string; value?: unknown };
