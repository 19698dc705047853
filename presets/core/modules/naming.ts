import { stopIfWaiting } from '../base/suspend';
import { compileSheet } from '../compile';
import { OldCompilerError } from '../compile/installed-compiler';
import { Naming } from '../names';
import type { Survey } from '../names/survey';
import type { Project } from '../project/project';
import { classesIn } from './rename/class-selectors';
import { applyModules } from './rename/icss';

/** Every host and tool gets its names here. */
export function namingOf(project: Project): Naming {
  return project.memo('naming', () => new Naming(project, surveySheet));
}

/** Compiles a sheet only to learn its classes. */
export function surveySheet(project: Project, file: string): Survey | undefined {
  const survey = (): Survey | null => {
    let classes: string[] | undefined;
    let localClasses: string[] = [];
    const locals = new Set<string>();
    try {
      const sheet = compileSheet(project, file, { quick: true });
      classes = [...classesIn(sheet.root)];
      localClasses = applyModules(sheet, (local) => (locals.add(local), local)).classes;
    } catch (error) {
      stopIfWaiting();
      if (error instanceof OldCompilerError) throw error;
    }
    return classes ? { locals: [...locals], localClasses, classes } : null;
  };
  // Waiting for another process would start a whole scan again.
  return project.diskCache.get(`survey ${file}`, survey, false) ?? undefined;
}
