import { type CSSImports, extractICSS } from 'icss-utils';
import { root as createRoot, rule } from 'postcss';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { callUser } from '../files/user-code';
import type { Mode, ModulesOptions } from '../options/types';
import type { Written } from '../postcss/written';
import type { Namer } from './keyframes';
import { ModulePass } from './module-pass';
import { wantsPurity } from './purity';
import { applyValues } from './values';

export interface Icss {
  /** By the name written in the sheet. A value may hold the placeholders of `imports`. */
  exports: Record<string, string>;
  imports: CSSImports;
  /** The exports that are classes. */
  classes: string[];
}

const PROTO = 'scoped-styles-proto';

function modeOf({ mode = 'local' }: ModulesOptions = {}, file: string): Mode {
  return typeof mode === 'function' ? callUser(() => mode(file)) : mode;
}

/** Makes a module of the sheet's tree. Given `written`, it names only what the sheet itself wrote. */
export function applyModules(
  sheet: CompiledSheet,
  name: Namer,
  options = sheet.reader.project.modulesFor(sheet.reader.file),
  written?: Written,
): Icss {
  const mode = modeOf(options, sheet.reader.file);
  return sheet.locating(() => {
    if (mode === 'icss') return { ...takeIcss(sheet), classes: [] };
    const { root } = sheet;
    const { values, imports } = applyValues(root);
    for (const [request, symbols] of Object.entries(extractICSS(root, false).icssImports))
      imports[request] = { ...imports[request], ...symbols };
    // A value may name an animation, as a key of `:export` may.
    const definitions = rule({ selector: ':export' });
    for (const [prop, value] of Object.entries(values)) definitions.append({ prop, value });

    const isPure = mode === 'pure' && wantsPurity(root);
    const { exportGlobals } = options ?? {};
    const pass = new ModulePass(
      { name, mode: mode === 'global' ? mode : 'local', isPure, exportGlobals, written },
      imports,
    );
    pass.run(createRoot().append(definitions), root);
    const exports: string[][] = [];
    definitions.walkDecls(({ prop, value }) => void exports.push([prop, value]));
    return {
      exports: Object.fromEntries([
        ...exports,
        ...Object.entries(takeIcss(sheet).exports),
        ...Array.from(pass.exports, ([key, names]) => [key, names.join(' ')]),
      ]),
      imports: pass.composer.sortedImports(),
      classes: [...pass.classes],
    };
  });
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
