import type { Look } from '../../look';
import type { Kept } from './kept';

export interface FontRule {
  family: string;
  /** Its descriptors, with each address in full. */
  text: string;
}

/** The sheets as the browser holds them, which includes the rules that scripts have inserted. */
export function readSheets(kept: Kept): Pick<Look, 'sheets' | 'stateful'> & { fonts: FontRule[] } {
  const stateful = new Set<string>();
  const fonts: FontRule[] = [];
  kept.variables = new Set();
  kept.animatedVariables = new Map();
  kept.declared = new Set();
  const declare = (names: Iterable<string> = []): void => {
    for (const name of names) kept.declared?.add(name);
  };
  // A form's `style` may be its field of that name.
  for (const element of kept.elements) declare((element as HTMLElement).attributeStyleMap?.keys());

  const noteFont = ({ style, parentStyleSheet }: CSSFontFaceRule): void => {
    const base = parentStyleSheet?.href ?? document.baseURI;
    const descriptors = [...style]
      .filter((name) => !['font-family', 'font-display', 'src'].includes(name))
      .map((name) => `${name}: ${style.getPropertyValue(name).replace(/^bold$/, '700')}`)
      .filter((text) => !/: (normal|400)$/.test(text));
    // The browser has dropped the formats that it cannot read, and takes the first file that is left.
    const [, local, file] = /^(.*?)(?:url\("(.*?)"\).*)?$/.exec(style.getPropertyValue('src')) ?? [];
    const source = file && URL.canParse(file, base) ? `url("${new URL(file, base).href}")` : '';
    const family = style.getPropertyValue('font-family').replace(/^"|"$/g, '').toLowerCase();
    fonts.push({ family, text: [...descriptors.sort(), local, source].join('; ') });
  };
  const noteKeyframes = ({ name, cssText, cssRules }: CSSKeyframesRule): void => {
    for (const [variable] of cssText.matchAll(/(?<=var\()--[^\s,)]+/g)) kept.variables.add(variable);
    const set = ([...cssRules] as CSSKeyframeRule[]).flatMap(({ style }) => [...style]);
    kept.animatedVariables.set(CSS.escape(name), new Set(set.filter((each) => each.startsWith('--'))));
  };
  const note = (rule: CSSRule): void => {
    if (rule instanceof CSSFontFaceRule) noteFont(rule);
    else declare((rule as CSSStyleRule).style);
    if (rule instanceof CSSKeyframesRule) noteKeyframes(rule);
    const { selectorText, start, end } = rule as CSSStyleRule & CSSScopeRule;
    for (const selector of [selectorText, start, end])
      if (selector && /:(hover|focus)/.test(selector)) stateful.add(selector);
    if ('cssRules' in rule) [...(rule as CSSGroupingRule).cssRules].forEach(note);
  };
  const within = (rule: string, text: string): string => `${rule} {\n${text}\n}`;
  const textOf = (sheet: CSSStyleSheet | null): string => {
    let rules: CSSRule[] = [];
    try {
      if (sheet && !sheet.disabled) rules = [...sheet.cssRules];
    } catch {
      // It is from another origin.
      kept.declared = undefined;
    }
    const texts = rules.map((rule) => {
      if (!(rule instanceof CSSImportRule)) return (note(rule), rule.cssText);
      const text = textOf(rule.styleSheet);
      return rule.layerName === null ? text : within(`@layer ${rule.layerName}`, text);
    });
    const media = sheet?.media.mediaText;
    return media ? within(`@media ${media}`, texts.join('\n')) : texts.join('\n');
  };

  const indexes = new Map(kept.elements.map((element, index) => [element, index]));
  const sheets = kept.roots.flatMap((root) => {
    const host = root instanceof ShadowRoot ? indexes.get(root.host) : -1;
    if (host === undefined) return [];
    return [...root.styleSheets, ...root.adoptedStyleSheets].map((sheet) => {
      const name = /^http/.test(sheet.href ?? '') ? new URL(sheet.href ?? '').pathname : '<style>';
      return { host, name, text: textOf(sheet) };
    });
  });
  return { sheets, fonts, stateful: kept.declared && [...stateful] };
}
