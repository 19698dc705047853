import vm from 'node:vm';
import { runSync } from '../../core/base/steps';
import { sheet } from '../../runtime/sheet';
import { objectOf } from '../../core/base/object-literal';
import { OWN_MODULES } from '../../core/base/own-package';
import { moduleOf } from '../../core/modules/css-module';
import { exportSheet, localsOf } from '../../core/modules/export-code';
import type { Project } from '../../core/project/project';

/** The CommonJS module that stands for a sheet. */
export function sheetModule(project: Project, file: string): string {
  const { exportLocalsConvention, namedExport } = project.modulesFor(file);
  const locals = localsOf(runSync(moduleOf(project, file)), { convention: exportLocalsConvention });
  const code = (named?: boolean): string =>
    exportSheet(OWN_MODULES['runtime/sheet'], objectOf(locals), named);
  if (!('SourceTextModule' in vm)) return code(namedExport);
  // In Jest's ESM mode, the default import of a CommonJS module is its whole exports, so the names must be there.
  // Its named imports are those that the text shows.
  const shown = [...Object.keys(sheet(locals, namedExport)).filter((key) => key !== 'default'), '__classes'];
  return `${code()}if (0) { ${shown.map((key) => `exports[${JSON.stringify(key)}] = 0;`).join('')} }\n`;
}
