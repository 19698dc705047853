import { extractICSS, type CSSImports } from 'icss-utils';
import postcss, { type AcceptedPlugin } from 'postcss';
import extractImports from 'postcss-modules-extract-imports';
import localByDefault from 'postcss-modules-local-by-default';
import scope from 'postcss-modules-scope';
import values from 'postcss-modules-values';
import type { Namer } from '../names';
import type { Mode, ModulesOptions } from '../options/types';
import type { Sheet } from './sheet';

export interface Icss {
  /** By the name written in the sheet. A value may hold the placeholders of `imports`. */
  exports: Record<string, string>;
  imports: CSSImports;
  /** The exports that are classes. */
  classes: string[];
}

export function modeOf({ mode = 'local' }: ModulesOptions = {}, file: string): Mode {
  return typeof mode === 'function' ? mode(file) : mode;
}

/** Runs the plugins that css-loader runs, in its order, on the sheet's tree. */
export function applyModules(sheet: Sheet, name: Namer, options = sheet.job.project.settings.modules): Icss {
  const { file } = sheet.job;
  const mode = modeOf(options, file);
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

export function takeIcss(sheet: Sheet): Omit<Icss, 'classes'> {
  const { icssExports, icssImports } = extractICSS(sheet.root);
  return { exports: icssExports, imports: icssImports };
}
