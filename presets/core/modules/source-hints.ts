import { isIndented } from '../base/languages';
import { createReader } from '../compile/registry';
import type { Project } from '../project/project';
import { importedTexts } from '../read/imported-texts';
import { withoutComments } from '../syntax/masked-text';
import { resourcesFor } from '../theme/resources';

/** The text that a sheet is made of, partials and resources included, without compiling it. */
export function sourceText(project: Project, file: string): string {
  return project.cache.get(`source text ${file}`, () =>
    Array.from(sourceTexts(project, file).values(), withoutComments).join('\n'),
  );
}

/** The same by file. */
export function sourceTexts(project: Project, file: string): Map<string, string> {
  const reader = createReader(project, file);
  const resources = resourcesFor(project, file, reader.family).map((resource) => resource.file);
  return importedTexts(reader, [file, ...resources]);
}

/** Whether a module has what those of Lightning CSS lack, and so Turbopack's. In Sass, `:global {}` becomes a bare `:global` too. */
export function isBeyondLightningCss(text: string): boolean {
  return /:export\b|:import\b|@value\b|:(global|local)(?!\s*\()/.test(text);
}

/** Whether a module may export more than classes: values, ids, keyframes and the like. */
export function mayExportOthers(text: string, file = ''): boolean {
  if (isIndented(file) && /^[^:\n]*#[a-z_-]/im.test(text)) return true;
  return /:export|:local|@value|keyframes|animation|counter|list-style|view-transition|\[class\s*=|#[a-z_\-\\\xa1-\uffff][^;{}]*\{/i.test(
    text,
  );
}
