import path from 'node:path';
import { objectOf } from '../../core/base/object-literal';
import type { Dependencies } from '../../core/files/dependencies';
import type { Project } from '../../core/project/project';
import { moduleOf } from '../../core/modules/css-module';
import { exportSheet, localsOf } from '../../core/modules/export-code';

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
