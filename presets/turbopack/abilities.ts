import { type Abilities, type Host, NEW_LANGUAGE, type Project, startsAsUtf16 } from '../core';
import { isBeyondOwnSass } from './own-sass';

/** Turbopack decides that these are its own modules before any rule runs, and panics if one says otherwise. */
export function hostModules({ ownModules }: Host): RegExp {
  return ownModules?.byName ?? /\.module\.(css|scss|sass)$/;
}

export function turbopackAbilities(project: Project): Abilities {
  const { host } = project;
  const isKnown = (file: string, isAsked: boolean): boolean =>
    hostModules(host).test(file) || (isAsked && host.ownModules?.byQuery?.test(file) === true);
  return {
    compiles: (file) => !NEW_LANGUAGE.test(file),
    names: (file, isAsked) =>
      isKnown(file, isAsked) && !startsAsUtf16(file) && !isBeyondOwnSass(project, file),
    hasLightningCss: true,
    composes: 'as a module',
    keepsItsCss: true,
  };
}
