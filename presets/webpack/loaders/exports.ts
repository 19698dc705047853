/** Runs last on a module, and gives its exports the same shape in every host. */
import { PACKAGE, sheets } from '../../core';
import type { Context } from '../../loader-api/context';
import { bundledRequest } from '../library-linker';

export default function exportsLoader(
  this: Context<{ named?: boolean; isLibrary?: boolean }>,
  code: string,
): string {
  const { named, isLibrary } = this.getOptions();
  const helper = isLibrary ? bundledRequest('runtime/sheet', this.resourcePath) : `${PACKAGE}/runtime/sheet`;
  return `${code}\n${sheets().exportSheet(helper, 'module.exports', named)}`;
}
