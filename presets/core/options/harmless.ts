import { isObject } from './schema';
import type { Options } from './types';

/**
 * The options that change a script only through the plan for a sheet that it imports. With any other set, every script
 * that may need work is parsed, and under Turbopack goes to the loader. So a new option is slow until it is listed here.
 */
const HARMLESS = new Set([
  ...['root', 'alias', 'warnings', 'autoModules', 'modules', 'names', 'shortNames', 'cssLoader', 'postcss'],
  ...['resources', 'tokens', 'replace', 'less', 'sass', 'stylus', 'packages', 'layers', 'hostConfig'],
  ...['classNames.bound', 'classNames.attributes', 'classNames.helpers', 'classNames.ignoreElements'],
]);

export function areHarmless({ classNames, ...others }: Options): boolean {
  const inner = Object.entries(isObject(classNames) ? classNames : {});
  return [
    ...Object.entries(others),
    ...inner.map(([key, value]) => [`classNames.${key}`, value] as const),
  ].every(([key, value]) => HARMLESS.has(key) || !value || (Array.isArray(value) && value.length === 0));
}
