import selectorParser, { type Node } from 'postcss-selector-parser';
import type { State } from '../look';

const CONTROL = ':is(a, button, input, select, textarea, label, summary, [role=button], [role=link])';
const FOCUSABLE = ':is(:any-link, button, input, select, textarea, summary, [tabindex], [contenteditable])';

/** The pseudo-classes to force on the elements that each selector finds. A later entry replaces an earlier one. */
export type Forcing = [selector: string, classes: string[]][];

/**
 * Forcing takes a message for each element, so it leaves out those that no rule asks about. `selectors` are those of the
 * page that name a state, or `undefined` if they are not known.
 */
export function forcingOf(state: State, selectors: string[] | undefined): Forcing {
  if (state === 'rest') return [];
  const asked = askedAbout(state === 'focus' ? /^:focus/i : /^:hover$/i, selectors);
  if (state === 'hover') return [[asked, ['hover']]];
  if (state === 'parent hover') return [[`${asked}:has(*):not(${CONTROL}, ${CONTROL} *)`, ['hover']]];
  return [
    [asked, ['focus', 'focus-within']],
    // The browser's own sheet asks about this one.
    [FOCUSABLE, ['focus', 'focus-within', 'focus-visible']],
  ];
}

/** A selector that finds each element whose state matters, and maybe more: `.row` for `.list > .row:first-child:hover a`. */
function askedAbout(pseudo: RegExp, selectors: string[] | undefined): string {
  if (!selectors) return '*';
  const isPlain = (node: Node): boolean =>
    ['tag', 'class', 'id', 'attribute'].includes(node.type) ||
    /^:(is|where)\([^:&]*$/.test(String(node).trim());
  const compounds = new Set<string>();
  try {
    for (const selector of selectors)
      selectorParser()
        .astSync(selector)
        .walkPseudos((node) => {
          if (!pseudo.test(node.value)) return;
          const before: Node[] = [];
          for (let each = node.prev(); each && each.type !== 'combinator'; each = each.prev())
            before.unshift(each);
          compounds.add(before.filter(isPlain).join('').trim() || '*');
        });
  } catch {
    return '*';
  }
  return `:is(${[...compounds].join()})`;
}
