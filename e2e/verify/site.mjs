// Sites of plain files, for the tests of `verify` that need no host.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { checkout } from '../../scripts/lib/run.mjs';
import { App } from '../support/app.mjs';
import { test as base } from '../support/folders.mjs';

export const test = base.extend({
  /** A project whose `site` folder is the target. */
  project: ({ folder }, use) => use(new App({}, 'project', folder)),

  /** Serves a function on loopback, and gives its address. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async serve({}, use) {
    const servers = [];
    await use(async (answer) => {
      const server = servers[servers.push(http.createServer(answer)) - 1];
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return `http://127.0.0.1:${server.address().port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});

export const page = (body, ...sheets) =>
  `<!doctype html>${sheets.map((sheet) => `<link rel="stylesheet" href="/${sheet}">`).join('')}<body>${body}`;

export const square = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">\n  <rect width="20" height="20" fill="${color}"/>\n</svg>\n`;

export const sendPage = (response, html, status = 200) =>
  response.writeHead(status, { 'content-type': 'text/html' }).end(html);

/** A real font, which Playwright's own viewer uses. */
export function webFont() {
  const folder = path.join(checkout, 'node_modules/playwright-core/lib/vite/traceViewer');
  return fs.readFileSync(
    path.join(
      folder,
      fs.readdirSync(folder).find((name) => name.endsWith('.ttf')),
    ),
  );
}
