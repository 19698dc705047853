/** Gives a TypeScript app the types of sheets. */
import path from 'node:path';
import { createFilesMatcher, parseTsconfig } from 'get-tsconfig';
import { globSync } from 'tinyglobby';
import { PACKAGE } from '../../core/base/own-package';
import type { App } from '../app';
import type { Draft } from '../draft';
import { lineEndOf } from '../source/file';

const TYPES = `${PACKAGE}/client`;
const REFERENCE = `/// <reference types="${TYPES}" />`;
/** Where the hosts' templates keep such references. Next rewrites its own file, so that is not among them. */
const USUAL = [
  'src/react-app-env.d.ts',
  'src/vite-env.d.ts',
  'src/env.d.ts',
  'typings.d.ts',
  'src/typings.d.ts',
];
const OWN = 'scoped-styles.d.ts';

export function addClientTypes(app: App, draft: Draft): void {
  const { root } = app;
  if (!app.find(['tsconfig.json'])) return;
  const configs = globSync('tsconfig*.json', { cwd: root });
  const declarations = globSync('**/*.d.ts', { cwd: root, deep: 3, ignore: ['**/node_modules'] });
  if ([...configs, ...declarations].some((file) => draft.read(file)?.includes(TYPES))) return;

  const folders = ['src', 'app', 'pages', 'types'].filter((name) =>
    app.sources.folders.includes(path.join(root, name)),
  );
  const candidates = [
    ...USUAL.filter((name) => declarations.includes(name)),
    ...['.', ...folders].map((folder) => `${folder}/${OWN}`),
  ];
  const matchers = configs.map((config) => matcherOf(path.join(root, config)));
  const file = candidates.find((name) => matchers.some((includes) => includes(path.join(root, name))));
  const step = `Add ${REFERENCE} to a .d.ts file that tsconfig.json includes.`;
  if (!file) return void draft.steps.push(step);
  draft.attempt(step, () => {
    const text = draft.read(file) ?? '';
    const [head = ''] = /^(\/\/\/ <reference .*\r?\n)*/.exec(text) ?? [];
    const line = REFERENCE + lineEndOf(text);
    draft.write(file, head + line + text.slice(head.length), 'added the types of sheets');
  });
}

function matcherOf(config: string): (file: string) => unknown {
  try {
    return createFilesMatcher({ path: config, config: parseTsconfig(config) });
  } catch {
    // umi's tsconfig extends a file that its first build writes, and which includes everything.
    return () => true;
  }
}
