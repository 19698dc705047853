/** Works out all that `init` would do to an app. It writes nothing. */
import { addClientTypes } from './add/client-types';
import { addToHost } from './add/host';
import { addToLinters } from './add/linters';
import { addCompilers, addOwnPackage } from './add/packages';
import { addToJest, addToVitest } from './add/test-runners';
import type { App } from './app';
import { CONFIG_EXTENSIONS, withImports } from './config-files';
import { Draft } from './draft';
import { addHints } from './hints';
import { MANIFEST } from './manifest';
import { removeIfUnused, replaceOldTools } from './migrate';
import { nameOtherTools } from './migrate/by-hand';

export function plan(app: App): Draft {
  const draft = new Draft(app.root);
  const babel = app.find(['.babelrc'], ['', '.json', ...CONFIG_EXTENSIONS]);
  const shared = app.find(['babel.config'], ['.json', ...CONFIG_EXTENSIONS]);
  // A file that held only a tool's options is no config of the build's once they have moved.
  const configs = (): string[] =>
    withImports(draft, [...app.configs, babel ?? [], shared ?? [], MANIFEST].flat());

  addOwnPackage(app, draft);
  addCompilers(app, draft);
  const hasPreset = addToHost(app, draft);
  replaceOldTools(app, draft, configs, hasPreset);
  if (addToJest(app, draft, hasPreset)) removeIfUnused(app, draft, 'identity-obj-proxy');
  addToVitest(app, draft);
  addToLinters(app, draft);
  addClientTypes(app, draft);
  const left = configs();
  nameOtherTools(app, draft, left);
  addHints(app, draft, left, babel ?? shared);
  return draft;
}
