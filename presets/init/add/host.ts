/** Adds the preset to the config of the app's host. */
import { unlessBroken } from '../../core/base/errors';
import { PACKAGE } from '../../core/base/own-package';
import { stringOf } from '../../core/script/tree/walk';
import { callsOf } from '../../host-config/configs';
import type { App } from '../app';
import { withImports } from '../config-files';
import type { Draft } from '../draft';
import { MANIFEST, readManifest, sectionOf, setDependency } from '../manifest';
import { addImport } from '../source/add';
import { addToLists, configObjects, wrapExport } from '../source/configs';
import type { SourceFile } from '../source/file';
import { namesOf, propertiesNamed, propertyOf, usesOf, valueOf } from '../source/values';

/** How a config takes one of the package's entry points. */
export interface Setup {
  entry: string;
  /** The same for the user to do by hand. */
  byHand: string;
  add(file: SourceFile, request: string): void;
}

export const wrapper = (entry: string): Setup => ({
  entry,
  byHand: `Wrap its export in withScopedStyles(…), from '${PACKAGE}/${entry}'.`,
  add: (file, request) => wrapExport(file, addImport(file, request, 'withScopedStyles', true)),
});

const plugin = (
  entry: string,
  byHand: string,
  item: (file: SourceFile, request: string) => string,
): Setup => ({
  entry,
  byHand: `Add ${byHand} to the end of its "plugins".`,
  add: (file, request) => addToLists(file, configObjects(file, 'plugins'), 'plugins', item(file, request)),
});

const called = (entry: string, name: string): Setup =>
  plugin(
    entry,
    `${name}(), from '${PACKAGE}/${entry}',`,
    (file, request) => `${addImport(file, request, name, true)}()`,
  );

export const VITE = called('vite', 'scopedStyles');
const RSBUILD = called('rsbuild', 'pluginScopedStyles');
const UMI = plugin('umi', `'${PACKAGE}/umi'`, (file, request) => file.spell(`'${request}'`));
const CRACO = plugin('craco', `{ plugin: require('${PACKAGE}/craco') }`, (file, request) => {
  const value = file.isModule
    ? addImport(file, request, 'scopedStyles', false)
    : file.spell(`require('${request}')`);
  return `{ plugin: ${value} }`;
});

const WEBPACK: Setup = {
  ...wrapper('webpack'),
  add(file, request) {
    const native = propertiesNamed(file, /^type$/).find(({ value }) =>
      /^css(\/|$)/.test(stringOf(value) ?? ''),
    );
    if (native)
      throw file.error(
        'the preset needs css-loader, and not native CSS. Remove this rule, and the preset makes its own.',
        native,
      );
    wrapper('webpack').add(file, request);
  },
};

/** Each host's setup, and the file for an app that has no config. */
const SETUPS: Record<string, [Setup, newFile?: string]> = {
  next: [wrapper('next'), 'next.config.mjs'],
  cra: [CRACO, 'craco.config.js'],
  umi: [UMI, '.umirc.ts'],
  rsbuild: [RSBUILD, 'rsbuild.config.mjs'],
  rslib: [RSBUILD],
  webpack: [WEBPACK],
  vite: [VITE, 'vite.config.mjs'],
};

/** Gives whether the host has the preset now. */
export function addToHost(app: App, draft: Draft): boolean {
  const { configs } = app;
  const [setup, newFile] = SETUPS[app.host.name] as [Setup, string?];
  if (app.host.name === 'umi') for (const config of configs) refuseOtherBundlers(draft, config);
  if (app.host.name === 'cra' && callsOf(app.root, 'react-app-rewired').length > 0) {
    draft.steps.push(
      `Move what config-overrides.js does into craco.config.js, and run craco where package.json runs react-app-rewired. Then run init again.`,
    );
    return false;
  }
  const files = configs.length > 0 ? configs : newFile ? [newFile] : [];
  if (files.length === 0) draft.steps.push(`init finds no config of ${app.host.title}. ${setup.byHand}`);
  const isDone = files.length > 0 && files.map((file) => addPreset(draft, file, setup)).every(Boolean);
  if (app.host.name === 'cra') useCraco(app, draft);
  return isDone;
}

/** A file that does not exist is made. */
export function addPreset(draft: Draft, config: string, setup: Setup): boolean {
  const request = `${PACKAGE}/${setup.entry}`;
  const isWanted = (name: string): boolean => name === request;
  const hasPreset = (name: string): boolean | undefined =>
    unlessBroken(() => [usesOf, namesOf].some((find) => find(draft.open(name), isWanted).length > 0));
  const isNew = draft.read(config) === undefined;
  if (!isNew && withImports(draft, [config]).some(hasPreset)) return true;
  return draft.attempt(`Add the preset to ${draft.nameOf(config)}. ${setup.byHand}`, () => {
    const name = isNew ? startConfig(draft, config, '{}') : config;
    draft.edit(name, 'added the preset', (file) => setup.add(file, request));
  });
}

/** Writes a config that exports `code`, and gives its name. A `.js` file is CommonJS, and so `.cjs` in an ES package. */
export function startConfig(draft: Draft, wanted: string, code: string): string {
  const name = readManifest(draft).type === 'module' ? wanted.replace(/\.js$/, '.cjs') : wanted;
  draft.write(name, `${/\.c?js$/.test(name) ? 'module.exports =' : 'export default'} ${code};\n`);
  return name;
}

function useCraco(app: App, draft: Draft): void {
  if (!app.has('@craco/craco') || !app.isAtLeast('@craco/craco', 7, 1))
    setDependency(draft, '@craco/craco', '^7.1.0');
  draft.edit(MANIFEST, 'the scripts run craco', (file) => {
    for (const script of sectionOf(file, 'scripts')?.properties ?? []) {
      if (script.type !== 'Property' || stringOf(script.value) === undefined) continue;
      const text = file
        .slice(script.value)
        .replace(/\breact-scripts(?=( +[^\s&|;]+)*? +(start|build|test)\b)/g, 'craco');
      if (text !== file.slice(script.value)) file.replace(script.value, text);
    }
  });
}

function refuseOtherBundlers(draft: Draft, config: string): void {
  const file = unlessBroken(() => draft.open(config));
  for (const object of (file && unlessBroken(() => configObjects(file, 'plugins'))) || [])
    for (const bundler of ['mako', 'vite']) {
      const set = propertyOf(object, bundler);
      if (file && set && valueOf(file, set.value).type === 'ObjectExpression')
        throw file.error(
          `umi is set to build with ${bundler}, which would ignore the preset. Remove "${bundler}", and run init again. Nothing was changed.`,
          set,
        );
    }
}
