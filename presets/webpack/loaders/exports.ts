/** Runs last on a module, and gives its exports the same shape in every host. */
import { PACKAGE, sheets } from '../../core';
import type { Context } from '../../loader-api/context';

export default function exportsLoader(this: Context<{ named?: boolean }>, code: string): string {
  return `${code}\n${sheets().exportSheet(`${PACKAGE}/runtime/sheet`, 'module.exports', this.getOptions().named)}`;
}
