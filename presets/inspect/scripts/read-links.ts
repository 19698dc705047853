import { placer } from '../../core/base/lines';
import type { Project } from '../../core/project/project';
import { analyse } from '../../core/script/analysis';
import { ClassValues } from '../../core/script/class-strings/class-values';
import { layersOf } from '../../core/script/transform';
import type { ScriptLinks, SheetImport, Use } from '../entries';
import { keepScript, sourceOf } from './last-script';
import { lookupsOf } from './lookups';
import { receiversOf } from './sites';

/** Reads a script's imports of sheets as a build does, so it parses no script that a build would not. */
export function readLinks(project: Project, file: string): ScriptLinks {
  return project.cache.get(`inspect links ${file}`, () =>
    linksOfText(project, file, sourceOf(project, file)),
  );
}

/** The same for a text that the file does not have. */
export function linksOfText(project: Project, file: string, source: string): ScriptLinks {
  const analysis = analyse(project, file, source, false);
  if (!analysis) return { file, imports: [], layers: [] };
  const { script, uses } = analysis;
  keepScript(analysis);
  const { classNames } = project.settings;
  const values = classNames && new ClassValues(script, classNames);
  const placeAt = placer(file, script.source);

  const imports = uses.flatMap(({ role, request, label, site, file: find }): SheetImport[] => {
    if (role === 'empty') return [];
    const lookups = (role === 'module' ? lookupsOf(script, site) : []).map(({ word, node, form }): Use => ({
      word,
      form,
      way: 'lookup',
      isSure: true,
      place: placeAt(node.start),
      receivers: receiversOf(script, values, node),
    }));
    return [{ file: find(), request, role, label, place: placeAt(site.literal.start), lookups }];
  });
  const layers = layersOf(analysis).map((layer): ScriptLinks['layers'][number] => {
    if ('sheets' in layer) return { sheets: layer.sheets, role: 'scoped', suffix: '' };
    const { label, file: find } = layer.use;
    return { sheets: [find() ?? []].flat(), role: 'module', suffix: label ? `:${label}` : '' };
  });
  return { file, imports, layers };
}
