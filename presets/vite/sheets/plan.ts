/** Which id a sheet gets, and what an id says of its sheet. */
import {
  composedIn,
  hasModuleSyntax,
  isBeyondLightningCss,
  type Role,
  SCOPE_QUERY,
  SHEET,
  sourceText,
  StyleError,
} from '../../core';
import type { Pipeline } from '../pipeline';
import { compiledId, fileOf, hasMark } from './ids';

export function roleOf({ project, modules }: Pipeline, id: string): Role {
  const file = fileOf(id);
  if (modules.apply(id) || hasMark(id, project.settings.moduleQuery)) return 'module';
  if (SHEET.test(file) && project.isModuleByName(file)) return 'module';
  return hasMark(id, SCOPE_QUERY) ? 'scoped' : 'global';
}

/** `undefined` for a global sheet. */
export function namerOf(pipeline: Pipeline, id: string): 'vite' | 'lightning' | 'preset' | undefined {
  const { project, modules } = pipeline;
  if (!modules.apply(id)) return roleOf(pipeline, id) === 'global' ? undefined : 'preset';
  if (!project.namesEveryModule) return 'vite';
  return modules.isLightning ? 'lightning' : 'preset';
}

/**
 * The id of a sheet. `query` is that of its import, with the preset's mark and Vite's own parts. `isComposed` says
 * that a module which the preset names needs this one's names, and those must then be the preset's too.
 */
export function idOf(pipeline: Pipeline, file: string, query: string, isComposed = false): string {
  const { project, modules } = pipeline;
  const { moduleQuery } = project.settings;
  // However it is asked for, a module by its name is one module.
  const isSpare = (part: string): boolean => part === moduleQuery && project.isModuleByName(file);
  const parts = query.split(/[?&]/).filter((part) => part && !isSpare(part));
  const rest = parts.length > 0 ? `?${parts.join('&')}` : '';
  const id = pipeline.vitesPathOf(file) + rest;
  const role = roleOf(pipeline, id);
  const plan = pipeline.plan(file);
  const isVites = namerOf(pipeline, id) === 'vite';
  // Vite cannot be told to leave one module alone.
  const isTaken = isVites && Boolean(isComposed || (modules.apply(file) && plan.presetNames));
  const isOwn =
    isTaken ||
    plan.presetCompiles ||
    (modules.isLightning && !isVites && role !== 'global' && isBeyondLightning(pipeline, file));
  return isOwn ? compiledId(pipeline.vitesPathOf(file), isVites && !isTaken) + rest : id;
}

/** Lightning CSS reads a sheet straight after its compiler, with no hook between them. These must be named before it does. */
function isBeyondLightning({ project, modules }: Pipeline, file: string): boolean {
  const text = sourceText(project, file);
  if (!modules.apply(file)) return hasModuleSyntax(text);
  if (isBeyondLightningCss(text)) return true;
  const { mode, exportGlobals } = project.settings.modules ?? {};
  if (!modules.namesProperties || !text.includes('--'))
    // It would copy what is composed into each module.
    return Boolean(mode ?? exportGlobals) || composedIn(text).length > 0;
  if (!(mode ?? exportGlobals)) return false;
  throw new StyleError(
    `Lightning CSS cannot apply "modules.${mode ? 'mode' : 'exportGlobals'}", and the preset cannot apply Vite's "css.lightningcss.cssModules.dashedIdents". Remove one.`,
    { root: project.root, file },
  );
}
