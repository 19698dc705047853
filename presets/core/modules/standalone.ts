import type { Dependencies } from '../files/dependencies';
import type { Project } from '../project/project';
import { bundle } from './bundle';
import { applyConvention } from './export-keys';
import { compileModule, type Module, moduleOf } from './css-module';
import type { Output } from '../syntax/print';

/** The names that scripts see. */
export function namesOf({ settings }: Project, module: Module): Record<string, string> {
  return applyConvention(module.exports, settings.modules?.exportLocalsConvention);
}

/** A module with all the CSS that it needs, for use without a bundler. */
export function compileStandalone(
  project: Project,
  file: string,
  dependencies: Dependencies,
  source?: string,
): Output & { names: Record<string, string> } {
  const module =
    source === undefined
      ? moduleOf(project, file, dependencies)
      : compileModule(project, file, dependencies, source);
  const output = bundle(module, (imported, chain) => moduleOf(project, imported.file, dependencies, chain));
  return { ...output, names: namesOf(project, module) };
}
