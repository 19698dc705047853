import type { AtRule } from 'postcss';
import { familyOf } from '../base/languages';
import { layerOf, layerOrder } from '../project/layer-rules';
import type { Project } from '../project/project';
import { cssString, isLocal, parseImport } from '../syntax/urls';
import { CompiledSheet } from './compiled-sheet';
import { createReader } from './registry';

/** In a sheet that has no layer, an import of one that has says so itself, since Vite or a PostCSS plugin may inline it. */
export function markLayers({ reader, root }: CompiledSheet): void {
  const { project, file } = reader;
  if (layerOf(project, file)) return;
  const imports = root.nodes.filter(
    (node): node is AtRule => node.type === 'atrule' && /^import$/i.test(node.name),
  );
  let isMarked = false;
  for (const rule of imports) {
    const { request = '', conditions = '' } = parseImport(rule) ?? {};
    const target =
      isLocal(request) &&
      !/\blayer\b/i.test(conditions) &&
      reader.locate(request, file, familyOf(request) ?? 'css');
    const layer = target && layerOf(project, target);
    if (!layer) continue;
    rule.params = `${cssString(request)} layer(${layer}) ${conditions}`.trim();
    isMarked = true;
  }
  // A statement may stand before the imports, but not between them.
  if (isMarked) imports[0]?.before({ name: 'layer', params: layerOrder(project) });
}

/** The same for the text of plain CSS. */
export function withLayerMarks(project: Project, file: string, css: string): string {
  const sheet = new CompiledSheet(createReader(project, file), { css });
  markLayers(sheet);
  return sheet.print(false).css;
}
