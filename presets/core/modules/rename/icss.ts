import { extractICSS, type CSSImports } from 'icss-utils';
import postcss, { type AcceptedPlugin, type Rule } from 'postcss';
import extractImports from 'postcss-modules-extract-imports';
import localByDefault from 'postcss-modules-local-by-default';
import scope from 'postcss-modules-scope';
import values from 'postcss-modules-values';
import type { CompiledSheet } from '../../compile/compiled-sheet';
import type { Namer } from '../../names';
import type { Mode, ModulesOptions } from '../../options/types';

export interface Icss {
  /** By the name written in the sheet. A value may hold the placeholders of `imports`. */
  exports: Record<string, string>;
  imports: CSSImports;
  /** The exports that are classes. */
  classes: string[];
}

const NEEDS_PLUGINS = /compose|animation|keyframes|@value|@scope|:(local|global|export|import)|cssmodules/i;
const SIMPLE_SELECTOR = /^(?!.*\.(?![a-z_]))[\w\s.,>+~*:-]+$/is;

export function modeOf({ mode = 'local' }: ModulesOptions = {}, file: string): Mode {
  return typeof mode === 'function' ? mode(file) : mode;
}

/** Runs the plugins that css-loader runs, in its order, on the sheet's tree. */
export function applyModules(
  sheet: CompiledSheet,
  name: Namer,
  options = sheet.reader.project.settings.modules,
): Icss {
  const { file } = sheet.reader;
  const mode = modeOf(options, file);
  const simple = mode === 'local' ? renameSimple(sheet, name) : undefined;
  if (simple) return simple;
  const classes = new Set<string>();
  const generateScopedName = (
    written: string,
    _file: string,
    _css: string,
    node?: { type: string; value: string },
  ): string => {
    if (node?.type === 'class') classes.add(node.value);
    return name(node?.value ?? written);
  };
  const plugins: AcceptedPlugin[] =
    mode === 'icss'
      ? []
      : [
          values(),
          localByDefault({ mode }),
          extractImports(),
          scope({ generateScopedName, exportGlobals: options?.exportGlobals }),
        ];
  return sheet.locating(() => {
    if (plugins.length > 0)
      sheet.root = postcss(plugins).process(sheet.root, { from: file, map: false }).root;
    return { ...takeIcss(sheet), classes: [...classes] };
  });
}

/** Parsing selectors is most of the plugins' cost, and most sheets have nothing but classes to rename. */
function renameSimple(sheet: CompiledSheet, name: Namer): Icss | undefined {
  const { postcss: custom } = sheet.reader.project.hooks;
  if (custom || NEEDS_PLUGINS.test(sheet.compiled.css)) return undefined;
  const rules: Rule[] = [];
  sheet.root.walkRules((rule) => void rules.push(rule));
  if (!rules.every((rule) => !rule.raws.selector && SIMPLE_SELECTOR.test(rule.selector))) return undefined;
  const names = new Map<string, string>();
  for (const rule of rules) {
    rule.selector = rule.selector.replace(/\.([\w-]+)/g, (_class, local: string) => {
      if (!names.has(local)) names.set(local, name(local));
      return `.${names.get(local)}`;
    });
  }
  return { exports: Object.fromEntries(names), imports: {}, classes: [...names.keys()] };
}

export function takeIcss(sheet: CompiledSheet): Omit<Icss, 'classes'> {
  const { icssExports, icssImports } = extractICSS(sheet.root);
  return { exports: icssExports, imports: icssImports };
}
