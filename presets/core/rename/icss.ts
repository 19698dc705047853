import { extractICSS, type CSSImports } from 'icss-utils';
import postcss, { type AcceptedPlugin, type Rule } from 'postcss';
import extractImports from 'postcss-modules-extract-imports';
import localByDefault from 'postcss-modules-local-by-default';
import scope from 'postcss-modules-scope';
import values from 'postcss-modules-values';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { callUser } from '../files/user-code';
import type { Mode, ModulesOptions } from '../options/types';
import type { Written } from '../postcss/written';
import { unescapeName } from '../syntax/selectors';
import { KeyframeNames, type Namer } from './keyframes';
import { exposeScopeBounds, hideAtRules, holdSelectors } from './hide';

export interface Icss {
  /** By the name written in the sheet. A value may hold the placeholders of `imports`. */
  exports: Record<string, string>;
  imports: CSSImports;
  /** The exports that are classes. */
  classes: string[];
}

interface SelectorNode {
  type: string;
  value: string;
}

/** The plugins export whatever they name. What must not be exported goes under this key. */
const UNWANTED = 'scoped-styles-unwanted';
const PROTO = 'scoped-styles-proto';
const NEEDS_PLUGINS = /compose|animation|keyframes|@value|@scope|:(local|global|export|import)|cssmodules/i;
const SIMPLE_SELECTOR = /^(?!.*\.(?![a-z_]))[\w\s.,>+~*:-]+$/is;

export function modeOf({ mode = 'local' }: ModulesOptions = {}, file: string): Mode {
  return typeof mode === 'function' ? callUser(() => mode(file)) : mode;
}

/**
 * Runs the plugins that css-loader runs, in its order, on the sheet's tree. Given `written`, it names only what the
 * sheet itself wrote.
 */
export function applyModules(
  sheet: CompiledSheet,
  name: Namer,
  options = sheet.reader.project.settings.modules,
  written?: Written,
): Icss {
  const mode = modeOf(options, sheet.reader.file);
  if (mode === 'icss') return sheet.locating(() => ({ ...takeIcss(sheet), classes: [] }));
  const simple = mode === 'local' ? renameSimple(sheet, name, written) : undefined;
  if (simple) return simple;

  const classes = new Set<string>();
  const keyframes = new KeyframeNames(name, written);
  const naming = {
    exportGlobals: options?.exportGlobals,
    generateScopedName(text: string, _file: string, _css: string, node?: SelectorNode): string {
      if (node?.type === 'class') classes.add(node.value);
      return keyframes.isBrought(text) ? text : name(node?.value ?? keyframes.nameBehind(text) ?? text);
    },
    generateExportEntry: (text: string, value: string) => ({
      key: keyframes.isBrought(text) ? UNWANTED : (keyframes.nameBehind(text) ?? unescapeName(text)),
      value,
    }),
  };
  return sheet.locating(() => {
    const { root } = sheet;
    const run = (...plugins: AcceptedPlugin[]): unknown =>
      postcss(plugins).process(root, { from: sheet.reader.file, map: false }).sync();
    const showAtRules = hideAtRules(root);
    run(values());
    const removeBounds = exposeScopeBounds(root);
    const releaseSelectors = holdSelectors(root, mode === 'pure', written);
    keyframes.hide(root);
    run(localByDefault({ mode }), extractImports(), scope(naming));
    keyframes.restore();
    releaseSelectors();
    removeBounds();
    showAtRules();
    const icss = takeIcss(sheet);
    delete icss.exports[UNWANTED];
    return { ...icss, classes: [...classes] };
  });
}

/** Parsing selectors is most of the plugins' cost, and most sheets have nothing but classes to rename. */
function renameSimple(sheet: CompiledSheet, name: Namer, written?: Written): Icss | undefined {
  const { prepend, parser } = sheet.reader.project.hooks.postcss ?? {};
  if (prepend || parser || NEEDS_PLUGINS.test(sheet.compiled.css)) return undefined;
  const rules: Rule[] = [];
  sheet.root.walkRules((rule) => void rules.push(rule));
  if (!rules.every((rule) => !rule.raws.selector && SIMPLE_SELECTOR.test(rule.selector))) return undefined;
  const names = new Map<string, string>();
  for (const rule of rules) {
    rule.selector = rule.selector.replace(/\.([\w-]+)/g, (selector, local: string) => {
      if (written?.hasName({ value: local }, rule) === false) return selector;
      if (!names.has(local)) names.set(local, name(local));
      return `.${names.get(local)}`;
    });
  }
  return { exports: Object.fromEntries(names), imports: {}, classes: [...names.keys()] };
}

export function takeIcss(sheet: CompiledSheet): Omit<Icss, 'classes'> {
  // icss-utils would take this key for its object's prototype.
  sheet.root.each((node) => {
    if (node.type === 'rule' && node.selector === ':export')
      node.walkDecls('__proto__', (each) => void (each.prop = PROTO));
  });
  const { icssExports, icssImports } = extractICSS(sheet.root);
  const exports = Object.entries(icssExports).map(([key, value]) => [
    key === PROTO ? '__proto__' : key,
    value,
  ]);
  return { exports: Object.fromEntries(exports), imports: icssImports };
}
