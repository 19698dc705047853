/**
 * Vite runs the app's PostCSS on all CSS, and core has run it on a sheet that it names. So Vite is shown only what it
 * must still resolve, the imports and the URLs, and its answers are put back into the sheet.
 */
import { atRule, decl, type Declaration, parse, type Root, root as createRoot } from 'postcss';
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { postcssFor, sheets, StyleError } from '../core';
import { OWN_ID, readId } from './sheets/ids';
import { pipelineOf } from './pipeline';

/** It holds the URLs, and the sheet itself in hex. Plugins leave alone an at-rule that they do not know. */
const HOLDER = 'scoped-styles-sheet';

export const BEFORE_CSS = 'scoped-styles:before-css';

/** The two plugins that stand on either side of Vite's own for CSS. */
export function skipPostcssPlugins(): Plugin[] {
  const step = (change: (css: string) => string | undefined): Plugin['transform'] => ({
    filter: { id: OWN_ID },
    handler(css, id) {
      const { project } = pipelineOf(this.environment);
      const { file = '', form } = readId(id) ?? {};
      if ((form !== 'module' && form !== 'scoped') || !postcssFor(project, file)) return undefined;
      const code = change(css);
      if (code !== undefined) return { code, map: { mappings: '' } };
      const reason = `a PostCSS plugin removed @${HOLDER}, in which this sheet passes through Vite. Have it keep that rule.`;
      throw new StyleError(reason, { root: project.root, file });
    },
  });
  return [
    { name: BEFORE_CSS, enforce: 'pre', transform: step(hide) },
    { name: 'scoped-styles:after-css', transform: step(restore) },
  ];
}

function hide(css: string): string {
  const sheet = read(css);
  const last = sheet.nodes.findLastIndex((node) => node.type === 'atrule' && /^import$/i.test(node.name));
  const head = sheet.nodes.slice(0, last + 1).filter((node) => node.type === 'atrule' && !node.nodes);
  const shown = createRoot().append(head);
  const nodes = [
    decl({ prop: 'text', value: `"${Buffer.from(String(sheet)).toString('hex')}"` }),
    decl({ prop: 'has-imports', value: String(head.length > 0) }),
    ...withUrls(sheet).map(({ value }, index) => decl({ prop: `u${index}`, value })),
  ];
  return String(shown.append(atRule({ name: HOLDER, nodes })));
}

/** `undefined` if something is missing. */
function restore(processed: string): string | undefined {
  const result = read(processed);
  const values = new Map<string, string>();
  result.walkAtRules(HOLDER, (rule) => {
    rule.walkDecls(({ prop, value }) => void values.set(prop, value));
    rule.remove();
  });
  const text = values.get('text');
  if (text === undefined) return undefined;
  const sheet = read(Buffer.from(text.slice(1, -1), 'hex').toString());
  for (const [index, declaration] of withUrls(sheet).entries()) {
    const value = values.get(`u${index}`);
    if (value === undefined) return undefined;
    declaration.value = value;
  }
  // What a plugin adds to every file is in the sheet already.
  return sheets().print(values.get('has-imports') === 'true' ? sheet.prepend(result.nodes) : sheet).css;
}

function withUrls(sheet: Root): Declaration[] {
  const found: Declaration[] = [];
  sheet.walkDecls((each) => void (sheets().HAS_URL.test(each.value) && found.push(each)));
  return found;
}

function read(css: string): Root {
  return parse(css, { map: { prev: false } });
}
