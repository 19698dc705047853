/** Adds the preset to Jest and Vitest. */
import path from 'node:path';
import type { ObjectExpression } from 'oxc-parser';
import { keyName, stringOf } from '../../core/script/tree/walk';
import { configFilesOf } from '../../host-config/configs';
import type { App } from '../app';
import { CONFIG_EXTENSIONS, withImports } from '../config-files';
import type { Draft } from '../draft';
import { MANIFEST, readManifest, sectionOf } from '../manifest';
import { exportOf, propertiesNamed, propertyOf } from '../source/values';
import { addPreset, startConfig, VITE, wrapper } from './host';

const JEST = wrapper('jest');
const ASSETS = /svg|png|jpe?g|gif|woff|ttf/;

export function addToVitest(app: App, draft: Draft): void {
  const own = configOf(app, draft, 'vitest');
  // Without a config of its own, it reads Vite's.
  const needsOne = app.host.name !== 'vite' && usesRunner(app, draft, 'vitest');
  if (own ?? needsOne)
    addPreset(draft, own ?? configFilesOf(app.root, 'vite')[0] ?? 'vitest.config.mjs', VITE);
}

/** Gives whether the app has Jest, and that has the preset now. */
export function addToJest(app: App, draft: Draft, hostHasPreset: boolean): boolean {
  // The craco plugin sets up Jest.
  if (app.host.name === 'cra') {
    if (hostHasPreset) dropStubs(draft, [MANIFEST, ...app.configs]);
    return hostHasPreset;
  }
  let config = configOf(app, draft, 'jest');
  if (!config && !usesRunner(app, draft, 'jest')) return false;
  if (config?.endsWith('.json') && scriptsOf(draft).includes(draft.nameOf(config))) {
    draft.steps.push(
      `Turn ${draft.nameOf(config)} into a script, since JSON cannot call a function. ${JEST.byHand}`,
    );
    return false;
  }
  if (!config || config.endsWith('.json')) config = moveFromJson(draft, config);
  if (!addPreset(draft, config, JEST)) return false;
  if (draft.changes.some(({ file }) => file === config))
    draft.hints.push("Jest now sees each sheet's real class names. If you keep snapshots, update them once.");
  dropStubs(draft, withImports(draft, [config]));
  return true;
}

function scriptsOf(draft: Draft): string {
  return Object.values(readManifest(draft).scripts ?? {}).join('\n');
}

function usesRunner(app: App, draft: Draft, name: string): boolean {
  return app.lists(name) || (app.has(name) && new RegExp(`\\b${name}\\b`).test(scriptsOf(draft)));
}

function configOf(app: App, draft: Draft, runner: string): string | undefined {
  const given = new RegExp(`\\b${runner}\\b[^&|;\\n]*\\s(?:--config|-c)[= ]+["']?([^\\s"']+)`).exec(
    readManifest(draft).scripts?.test ?? '',
  );
  return app.find(given?.slice(1) ?? []) ?? app.find([`${runner}.config`], [...CONFIG_EXTENSIONS, '.json']);
}

/** JSON cannot call a function, and Jest refuses two configs. So the text moves into a script as it is. */
function moveFromJson(draft: Draft, json: string | undefined): string {
  let code = json && draft.read(json)?.trim();
  if (json) draft.write(json, null, 'moved into a script');
  else
    draft.edit(MANIFEST, "moved Jest's config into a script", (file) => {
      const settings = sectionOf(file, 'jest');
      if (!settings) return;
      code = file.slice(settings).replaceAll(`\n${file.indentAt(settings.start)}`, '\n');
      file.removed.add(
        propertyOf(exportOf(file) as ObjectExpression, 'jest') as ObjectExpression['properties'][number],
      );
    });
  return path.join(draft.root, startConfig(draft, 'jest.config.js', code || '{}'));
}

/** The preset ignores a stub for sheets. One that stands for images too must stay. */
function dropStubs(draft: Draft, configs: string[]): void {
  for (const config of configs.filter((name) => draft.read(name)?.includes('identity-obj-proxy')))
    draft.attempt(`Remove identity-obj-proxy from ${draft.nameOf(config)}.`, () =>
      draft.edit(config, "removed identity-obj-proxy from Jest's config", (file) => {
        for (const stub of propertiesNamed(file, /css|less|sass|styl/))
          if (stringOf(stub.value)?.includes('identity-obj-proxy') && !ASSETS.test(keyName(stub) ?? ''))
            file.removed.add(stub);
      }),
    );
}
