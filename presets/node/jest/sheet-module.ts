import path from 'node:path';
import { objectOf } from '../../core/code';
import type { Dependencies } from '../../core/dependencies';
import type { Project } from '../../core/project';
import { moduleOf } from '../../core/style/module';
import { exportSheet, localsOf } from '../../core/style/module-code';

const HELPER = path.join(__dirname, '../../runtime/sheet.js');

/** The CommonJS module that stands for a sheet. */
export function sheetModule(project: Project, file: string, dependencies: Dependencies): string {
  const { exportLocalsConvention, namedExport } = project.settings.modules ?? {};
  return exportSheet(
    HELPER,
    objectOf(localsOf(moduleOf(project, file, dependencies), exportLocalsConvention)),
    namedExport,
  );
}
