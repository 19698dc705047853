/** `@value`, which gives a name to any text. */
import { type CSSImports, replaceSymbols, replaceValueSymbols } from 'icss-utils';
import type { AtRule, Root } from 'postcss';

const IMPORT = /^\(?\s*([^]+?)\s*\)?\s+from\s+("[^"]*"|'[^']*'|[\w-]+)$/;
const ALIAS = /^([\w-]+)(?:\s+as\s+([\w-]+))?/;
const DEFINITION = /^([\w-]+):?([^]*)$/;

/** Takes the `@value` rules out and fills their names in. A value from another sheet is a placeholder of `imports`. */
export function applyValues(root: Root): { values: Record<string, string>; imports: CSSImports } {
  const values: Record<string, string> = Object.create(null);
  const imports: CSSImports = Object.create(null);
  let count = 0;
  root.walkAtRules(/^value$/i, (rule) => {
    const [, list, from = ''] = IMPORT.exec(rule.params) ?? [];
    for (const entry of list?.split(/\s*,\s*/) ?? []) {
      const [, theirs, own = theirs] = ALIAS.exec(entry) ?? [];
      if (!theirs || !own) throw invalid(rule);
      const request = (values[from] || from).replace(/["']/g, '');
      values[own] = `i__const_${own.replaceAll('-', '_')}_${count++}`;
      (imports[request] ??= {})[values[own]] = theirs;
    }
    if (list === undefined) {
      const [, name, text = ''] = DEFINITION.exec(rule.params + (rule.raws.between ?? '')) ?? [];
      if (!name) throw invalid(rule);
      const bare = text.replace(/\/\*[^]*?\*\//g, '');
      if (bare) values[name] = replaceValueSymbols(bare.trim() ? text.trim() : text, values);
    }
    rule.remove();
  });
  if (Object.keys(values).length > 0) replaceSymbols(root, values);
  return { values, imports };
}

function invalid(rule: AtRule): Error {
  return rule.error(
    'this @value is invalid. Write `@value name: text` or `@value a, b as c from "./other.css"`.',
  );
}
