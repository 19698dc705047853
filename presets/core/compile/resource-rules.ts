import path from 'node:path';
import { relativePath } from '../base/paths';
import type { Steps } from '../base/steps';
import { warnOnce } from '../project/log';
import type { SheetReader } from '../read/sheet-reader';
import { withoutComments } from '../syntax/masked-text';
import { resourcesFor } from '../theme/resources';
import { runCompiler, withTheme } from './run';

/** A CSS resource is there to be pasted, but what only its readers use adds nothing to a page. */
const DEFINITIONS =
  /@(charset|value|custom-[\w-]+|reference|import)\b[^;]*;|@(define-)?mixin\b[^]*?\n\}|\$[\w-]+\s*:[^;]*;/g;

/** Warns of the first of a sheet's resources that prints CSS by itself. */
export function* warnAboutRules(reader: SheetReader): Steps<void> {
  const { project } = reader;
  const files = resourcesFor(project, reader.file, reader.family).map(({ file }) => file);
  if (files.length === 0) return;
  function* findCulprit(): Steps<string | null> {
    for (const file of files) {
      const resource = reader.another(file);
      if (yield* resource.trackSteps(printedBy(resource))) return file;
    }
    return null;
  }
  const culprit = yield* project.diskCache.get(`resource rules ${files.join()}`, findCulprit, false);
  if (!culprit) return;
  const language = path.extname(culprit);
  warnOnce(
    `${relativePath(project.root, culprit)}: this resource holds a rule, which is copied into every ${language} sheet. ` +
      'Move the rule to a global sheet, and keep variables and mixins here.',
    project,
  );
}

function* printedBy(resource: SheetReader): Steps<string> {
  try {
    const source = yield* withTheme(resource, resource.read(resource.file));
    const { css } = yield* runCompiler(resource, source, { quick: true });
    return withoutComments(css).replace(DEFINITIONS, '').trim();
  } catch {
    // The sheet's own compiling reports it.
    return '';
  }
}
