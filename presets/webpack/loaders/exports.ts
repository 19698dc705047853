/** Runs last on a module, and gives its exports the same shape in every host. */
import { PACKAGE } from '../../core/base/own-package';
import { exportSheet } from '../../core/modules/export-code';
import type { Context } from '../../loader-api/context';

export default function exportsLoader(this: Context<{ named?: boolean }>, code: string): string {
  return `${code}\n${exportSheet(`${PACKAGE}/runtime/sheet`, 'module.exports', this.getOptions().named)}`;
}
