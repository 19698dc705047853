/** The files in which an app's build is set up. */
import path from 'node:path';
import { unlessBroken } from '../core/base/errors';
import { SCRIPT, SCRIPT_EXTENSIONS } from '../core/base/languages';
import { isInstalled, isRelative } from '../core/base/paths';
import { isFile } from '../core/files/ask';
import { required } from '../core/script/tree/declarations';
import { stringOf } from '../core/script/tree/walk';
import type { Draft } from './draft';

export const CONFIG_EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];

/** These configs, and the project's scripts that they import at any depth. */
export function withImports(draft: Draft, configs: string[]): string[] {
  const files = new Set(configs.map((name) => path.resolve(draft.root, name)));
  for (const file of files)
    for (const node of (SCRIPT.test(file) && unlessBroken(() => draft.open(file).nodes)) || []) {
      const request = required(node)?.request ?? stringOf((node as { source?: typeof node }).source);
      const found = request && isRelative(request) && scriptAt(path.resolve(path.dirname(file), request));
      if (found && !isInstalled(draft.root, found)) files.add(found);
    }
  return [...files];
}

function scriptAt(start: string): string | undefined {
  const stems = [start, start.replace(/\.[cm]?js$/, ''), path.join(start, 'index')];
  return [
    start,
    ...stems.flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => `${stem}.${extension}`)),
  ].find((file) => SCRIPT.test(file) && isFile(file));
}
