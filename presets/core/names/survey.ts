import { unlessBroken } from '../base/errors';
import { familyOf } from '../base/languages';
import type { Steps } from '../base/steps';
import { compileSheet } from '../compile';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { OldCompilerError } from '../compile/installed-compiler';
import { processSheet } from '../postcss';
import { postcssFor } from '../postcss/host';
import type { Project } from '../project/project';
import { classesIn, emptyClassesIn } from '../rename/class-selectors';
import { applyModules } from '../rename/icss';
import { isLocal } from '../syntax/urls';
import { linksIn } from '../syntax/written-imports';

export interface Survey {
  /** What would get a name if the sheet were a module. */
  locals: string[];
  /** Those of them that are classes. Unset for a sheet that core cannot make a module of. */
  localClasses?: string[];
  /** Every class in a selector. */
  classes: string[];
  /** Those that stand only in empty rules. */
  emptyClasses: string[];
  /** The sheets that its CSS still imports, or composes from. */
  links: string[];
}

/**
 * Compiles a sheet only to learn its classes. Short names are counted from this, so it runs no PostCSS: they must be
 * the same in a tool that has no config to run. `undefined` for one that does not compile alone, such as a partial.
 */
export function* surveySheet(project: Project, file: string): Steps<Survey | undefined> {
  const compile = (): Steps<CompiledSheet> => compileSheet(project, file, { quick: true });
  // It takes less time than a turn at a lock.
  return (yield* project.diskCache.get(`survey ${file}`, () => survey(compile), false)) ?? undefined;
}

/** The same after the app's PostCSS, as the host sees the sheet. `undefined` if that fails. */
export function* surveyProcessed(project: Project, file: string): Steps<Survey | undefined> {
  function* compile(): Steps<CompiledSheet> {
    return (yield* processSheet(project, file)).sheet;
  }
  if (!postcssFor(project, file) && !project.userLoaders) return yield* surveySheet(project, file);
  return (yield* project.diskCache.get(`processed survey ${file}`, () => survey(compile))) ?? undefined;
}

function* survey(compile: () => Steps<CompiledSheet>): Steps<Survey | null> {
  let classes: string[] | undefined;
  let emptyClasses: string[] = [];
  let localClasses: string[] | undefined;
  let links: string[] = [];
  const locals = new Set<string>();
  try {
    const sheet = yield* compile();
    const { reader } = sheet;
    links = linksIn(sheet.compiled.css)
      .filter(isLocal)
      .flatMap(
        (request) =>
          unlessBroken(() => reader.locate(request, reader.file, familyOf(request) ?? 'css')) || [],
      );
    classes = [...classesIn(sheet.root)];
    emptyClasses = emptyClassesIn(sheet.root);
    localClasses = applyModules(sheet, (local) => (locals.add(local), local)).classes;
  } catch (error) {
    if (error instanceof OldCompilerError) throw error;
  }
  return classes ? { locals: [...locals], localClasses, classes, emptyClasses, links } : null;
}
