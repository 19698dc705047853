import path from 'node:path';
import { shared } from '../files/disk-cache';
import { warnOnce } from '../project/log';
import { relativePath } from '../base/paths';
import { stopIfWaiting } from '../base/suspend';
import { Job } from '../read/sheet-reader';
import { withoutComments } from '../syntax/masked-text';
import type { ResourceFile } from '../theme/resources';
import { runCompiler } from './run';
import { inject } from '../theme/inject';

/** A CSS resource is there to be pasted, but what only its readers use adds nothing to a page. */
const DEFINITIONS =
  /@(charset|value|custom-[\w-]+|reference|import)\b[^;]*;|@(define-)?mixin\b[^]*?\n\}|\$[\w-]+\s*:[^;]*;/g;

const checking = new Set<string>();

/** Warns of the first resource that prints CSS by itself. */
export function warnAboutRules({ project, dependencies, options }: Job, resources: ResourceFile[]): void {
  if (resources.length === 0 || checking.size > 0) return;
  const key = `resource rules ${resources.map(({ file }) => file).join()}`;
  const cssOf = (job: Job): string => {
    checking.add(key);
    try {
      return withoutComments(runCompiler(job, inject(job, job.read(job.file)), { quick: true }).css)
        .replace(DEFINITIONS, '')
        .trim();
    } catch {
      // The sheet's own compiling reports it.
      stopIfWaiting();
      return '';
    } finally {
      checking.delete(key);
    }
  };
  const culprit = shared(
    project,
    key,
    dependencies,
    (own) => {
      return resources.find(({ file }) => cssOf(new Job(project, file, own, options)))?.file ?? null;
    },
    false,
  );
  if (!culprit) return;
  const language = path.extname(culprit);
  warnOnce(
    `${relativePath(project.root, culprit)}: this resource holds a rule, which is copied into every ${language} sheet. ` +
      'Move the rule to a global sheet, and keep variables and mixins here.',
    project,
  );
}
