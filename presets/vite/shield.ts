/**
 * Vite runs the app's PostCSS on all CSS, and core has run it on a sheet that it names. So Vite is shown only what it
 * must still resolve, the imports and the URLs, and its answers are put back into the sheet.
 */
import { atRule, decl, type Declaration, parse, type Root, root as createRoot } from 'postcss';
import { StyleError } from '../core/base/errors';
import { HAS_URL } from '../core/syntax/urls';

/** Plugins leave alone an at-rule that they do not know. */
const URLS = 'scoped-styles-urls';

export interface Shielded {
  shown: string;
  restore(processed: string): string;
}

export function shield(css: string, place: { root: string; file: string }): Shielded {
  const sheet = read(css);
  const last = sheet.nodes.findLastIndex((node) => node.type === 'atrule' && /^import$/i.test(node.name));
  const head = sheet.nodes.slice(0, last + 1).filter((node) => node.type === 'atrule' && !node.nodes);
  const shown = createRoot({ raws: { semicolon: true } }).append(head);
  const withUrls: Declaration[] = [];
  sheet.walkDecls((each) => void (HAS_URL.test(each.value) && withUrls.push(each)));
  shown.append(
    atRule({ name: URLS, nodes: withUrls.map(({ value }, index) => decl({ prop: `u${index}`, value })) }),
  );

  const restore = (processed: string): string => {
    const result = read(processed);
    const values = new Map<string, string>();
    result.walkAtRules(URLS, (rule) => {
      rule.walkDecls(({ prop, value }) => void values.set(prop, value));
      rule.remove();
    });
    for (const [index, declaration] of withUrls.entries()) {
      const value = values.get(`u${index}`);
      if (value === undefined)
        throw new StyleError(
          `a PostCSS plugin removed @${URLS}, which holds this sheet's URLs. Have it keep that rule.`,
          place,
        );
      declaration.value = value;
    }
    // What a plugin adds to every file is in the sheet already.
    return String(head.length > 0 ? sheet.prepend(result.nodes) : sheet);
  };
  return { shown: String(shown), restore };
}

function read(css: string): Root {
  return parse(css, { map: { prev: false } });
}
