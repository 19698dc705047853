import { objectOf } from '../../core/base/object-literal';
import { OWN_MODULES } from '../../core/base/own-package';
import type { Dependencies } from '../../core/files/dependencies';
import { moduleOf } from '../../core/modules/css-module';
import { exportSheet, localsOf } from '../../core/modules/export-code';
import type { Project } from '../../core/project/project';

/** The CommonJS module that stands for a sheet. */
export function sheetModule(project: Project, file: string, dependencies: Dependencies): string {
  const { exportLocalsConvention, namedExport } = project.settings.modules ?? {};
  return exportSheet(
    OWN_MODULES['runtime/sheet'],
    objectOf(localsOf(moduleOf(project, file, dependencies), exportLocalsConvention)),
    namedExport,
  );
}
