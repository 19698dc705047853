import fs from 'node:fs';
import path from 'node:path';
import { StyleError } from '../../core/base/errors';
import { build } from './build';
import { serveFolder } from './folder';
import { readNextBuild, startNext } from './next';
import type { Listener, Site } from './site';

/** `target` is an address or a folder of built files. Without one, the app in `root` is built. */
export async function openSite(root: string, target: string | undefined, listener: Listener): Promise<Site> {
  if (target !== undefined && /^(https?:\/\/|(localhost|[\d.]+):\d)/i.test(target)) {
    const address = /^http/i.test(target) ? target : `http://${target}`;
    if (!URL.canParse(address))
      throw new StyleError(`"${target}" is no address. Write one such as http://localhost:3000.`);
    return { start: new URL(address), stop: () => {} };
  }
  const folder = target === undefined ? await build(root, listener) : path.resolve(target);
  const name = target ?? path.relative(root, folder);
  const next = readNextBuild(folder);
  if (!next && !fs.existsSync(path.join(folder, 'index.html')))
    throw new StyleError(
      `"${name}" is neither an address nor a folder with an index.html. Name the folder that your build writes, or leave it out to have the app built.`,
    );
  listener.say(next ? `Serving ${name} with "next start"` : `Serving ${name}`);
  return next ? startNext(next) : serveFolder(folder);
}
