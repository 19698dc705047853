import {
  type Abilities,
  altersImportedCss,
  type Host,
  isFile,
  layerOf,
  NEW_LANGUAGE,
  postcssFor,
  type Project,
  startsAsUtf16,
} from '../core';
import { isBeyondOwnSass } from './own-sass';

/** Turbopack decides that these are its own modules before any rule runs, and panics if one says otherwise. */
export function hostModules({ ownModules }: Host): RegExp {
  return ownModules?.byName ?? /\.module\.(css|scss|sass)$/;
}

/** How its own modules look once they are compiled. Only utoopack knows the query. */
export const MODULE_CSS = /\.module\.css$/;
export const MODULE_QUERY = /[?&]modules($|&)/;

export function turbopackAbilities(project: Project): Abilities {
  const { host } = project;
  const isKnown = (file: string, isAsked: boolean): boolean =>
    hostModules(host).test(file) || (isAsked && host.ownModules?.byQuery?.test(file) === true);
  return {
    compiles: (file) => !NEW_LANGUAGE.test(file),
    names: (file, isAsked) =>
      isKnown(file, isAsked) &&
      !startsAsUtf16(file) &&
      !isBeyondOwnSass(project, file) &&
      !needsLayerAfterPostcss(project, file),
    hasLightningCss: true,
    composes: 'as a module',
    keepsItsCss: true,
  };
}

/** For a module of its own, Turbopack runs PostCSS after every loader, and a plugin would then find the rules inside a layer. */
function needsLayerAfterPostcss(project: Project, file: string): boolean {
  if (project.settings.layers.length === 0 || !isFile(file) || !postcssFor(project, file)?.file) return false;
  return layerOf(project, file) !== undefined || altersImportedCss(project, file);
}
