import { createMatcher, type Matcher } from '../options/matcher';
import type { Project } from './project';

const LEFT_OUT = ['**/global.*', '**/globals.*', '**/*.global.*', 'src/index.*'];

/** Whether `scope` leaves a file out: such a sheet stays global, and such a script's imports scope nothing. */
export function scopeExcludes(project: Project, file: string): boolean {
  const { root, settings } = project;
  const excluded = project.memo('scope exclude', (): Matcher =>
    createMatcher([LEFT_OUT, settings.scope?.exclude ?? []].flat(), root),
  );
  return project.isForeign(file) || excluded(file);
}

/** Whether a sheet is scoped once a script of its folder imports it bare. */
export function scopeCovers(project: Project, sheet: string): boolean {
  const { scope } = project.settings;
  if (!scope || project.isModuleByName(sheet) || scopeExcludes(project, sheet)) return false;
  const { include } = scope;
  return !include || project.memo('scope include', () => createMatcher(include, project.root))(sheet);
}
