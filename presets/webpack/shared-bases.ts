/**
 * When two lazy chunks compose from one module, each gets a copy of its CSS, and the copy that loads later undoes what
 * the earlier chunk has overridden. So that CSS gets a chunk of its own, which loads once and before both.
 */
import type { Configuration, Module, ModuleGraph } from 'webpack';
import { composedIn, type Project, SHEET, sourceText } from '../core';

export function withSharedBases({ optimization }: Configuration, project: Project): Configuration {
  // A library's users would not know of one more file.
  if (optimization?.splitChunks === false || project.host.library) return {};
  function isComposed(module: Module, { moduleGraph }: { moduleGraph: ModuleGraph }): boolean {
    const own = module.nameForCondition();
    return [...moduleGraph.getIncomingConnections(module)].some(({ originModule }) => {
      const file = originModule?.nameForCondition();
      return file && file !== own && SHEET.test(file) && composedIn(sourceText(project, file)).length > 0;
    });
  }
  const group = {
    type: 'css/mini-extract',
    test: isComposed,
    chunks: 'async',
    minChunks: 2,
    enforce: true,
  } as const;
  return { optimization: { splitChunks: { cacheGroups: { scopedStylesBases: group } } } };
}
