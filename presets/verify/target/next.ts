import { createRequire } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { StyleError } from '../../core/base/errors';
import { readOwn } from '../../core/files/write';
import { start } from './processes';
import { listen, type Site } from './site';

const PATIENCE_MS = 60_000;

/** `next build` writes its resolved config into this file. */
export const NEXT_MANIFEST = 'required-server-files.json';

export interface NextBuild {
  app: string;
  basePath: string;
  isExport: boolean;
}

export function readNextBuild(folder: string): NextBuild | undefined {
  const text = readOwn(path.join(folder, NEXT_MANIFEST));
  if (text === undefined) return undefined;
  const { config } = JSON.parse(text) as { config: { distDir: string; basePath: string; output?: string } };
  const app = path.resolve(folder, path.relative(config.distDir, '.'));
  return { app, basePath: config.basePath, isExport: config.output === 'export' };
}

export async function startNext({ app, basePath }: NextBuild): Promise<Site> {
  const spare = net.createServer();
  const port = await listen(spare);
  await new Promise((done) => spare.close(done));
  const next = createRequire(path.join(app, 'package.json')).resolve('next/dist/bin/next');
  // Middleware sees 127.0.0.1 as localhost, and so would redirect to another origin.
  const server = start(
    process.execPath,
    [next, 'start', '--hostname', 'localhost', '--port', String(port)],
    app,
  );
  const origin = `http://localhost:${port}`;
  const signal = AbortSignal.timeout(PATIENCE_MS);
  let hasEnded = false;
  void server.ended.then(() => (hasEnded = true));
  while (!hasEnded && !signal.aborted) {
    const options = { method: 'HEAD', redirect: 'manual', signal } as const;
    if (await fetch(`${origin}${basePath}/_next/static/`, options).catch(() => false))
      return { start: new URL(basePath, origin), stop: server.stop };
    await delay(100);
  }
  server.stop();
  throw new StyleError(
    `"next start" does not answer. Mend it, or serve the app yourself and name its address.\n\n${server.output()}`,
  );
}
