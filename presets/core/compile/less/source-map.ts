/**
 * Makes the source map while Less prints. Less's own takes time by the square of a sheet's length, and fails on a value
 * that is no text, such as the result of `get-unit()`.
 */
import type { SourceMapSegment } from '@jridgewell/trace-mapping';
import { Lines } from '../../base/lines';
import { encode, type SourceMap } from '../../syntax/source-maps';
import type { ImportManager, PluginManager, Tree } from './types';

/** Gives the function that has the map of `css` afterwards. It has none once a plugin has changed the printed text. */
export function installMapper(plugins: PluginManager): (css: string) => SourceMap | undefined {
  let imports: ImportManager | undefined;
  let printed: { css: string; map: SourceMap } | undefined;
  plugins.addPreProcessor({ process: (text, extra) => ((imports = extra.imports), text) });
  plugins.addVisitor({
    run(root: Tree) {
      root.toCSS = (context) => (printed = print(root, context, imports as ImportManager)).css;
    },
  });
  return (css) => (printed?.css === css ? printed.map : undefined);
}

function print(root: Tree, context: object, imports: ImportManager): { css: string; map: SourceMap } {
  const files = new Map<string, { source: number; lines: Lines }>();
  const mappings: SourceMapSegment[][] = [[]];
  const chunks: string[] = [];
  let column = 0;

  function originOf(
    file: string,
    offset: number,
  ): [source: number, line: number, column: number] | undefined {
    const text = imports.contents[file];
    if (text === undefined) return undefined;
    // What Less itself has put before the text, for `globalVars`.
    const ignored = imports.contentsIgnoredChars[file] ?? 0;
    const known = files.get(file) ?? { source: files.size, lines: new Lines(text.slice(ignored)) };
    files.set(file, known);
    return [known.source, ...known.lines.positionOf(Math.max(0, offset - ignored))];
  }

  // A nested rule is printed with its parents' selectors first, and must still lead to its own.
  let rule: ReturnType<typeof originOf>;
  function leadToOwnSelector(node: Tree): void {
    const first = node.selectors?.[0]?.elements[0];
    const own = first && originOf(first.fileInfo().filename ?? '', first.getIndex());
    if (own) {
      const genCSS = Object.getPrototypeOf(node).genCSS as Tree['genCSS'];
      node.genCSS = (...args) => ((rule = own), genCSS.apply(node, args));
    }
    node.rules?.forEach(leadToOwnSelector);
  }
  leadToOwnSelector(root);

  root.genCSS(context, {
    isEmpty: () => chunks.length === 0,
    add(chunk, info, offset = 0, isVerbatim) {
      const text = String(chunk ?? '');
      chunks.push(text);
      if (text.includes('{')) rule = undefined;
      const origin = text && info?.filename ? (rule ?? originOf(info.filename, offset)) : undefined;
      if (origin) mappings.at(-1)?.push([column, ...origin]);
      const lines = text.split('\n');
      for (let line = 1; line < lines.length; line++)
        mappings.push(origin && isVerbatim ? [[0, origin[0], origin[1] + line, 0]] : []);
      column = (lines.length > 1 ? 0 : column) + (lines.at(-1)?.length ?? 0);
    },
  });
  return {
    css: chunks.join(''),
    map: { version: 3, names: [], sources: [...files.keys()], mappings: encode(mappings) },
  };
}
