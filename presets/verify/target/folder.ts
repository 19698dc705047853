import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { listen, type Site } from './site';

/** Chromium tells pictures, fonts and films by their content. */
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.htm': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves built files as a static host would. */
export async function serveFolder(folder: string): Promise<Site> {
  const index = path.join(folder, 'index.html');
  const html = fs.readFileSync(index, 'utf8');
  const base = baseOf(folder, html);
  // Next exports a file for each route, and a page with no script has no router.
  const hasRouter = /<script\b/i.test(html) && !fs.existsSync(path.join(folder, '_next'));
  const server = http.createServer(({ url = '/', headers }, response) => {
    const [pathname = ''] = url.split('?');
    const isInside = `${pathname}/`.startsWith(base);
    const name = `/${pathname.slice(base.length)}`;
    const isRoute = hasRouter && headers['sec-fetch-dest'] === 'document' && !/\.[a-z]{2,4}$/i.test(name);
    const found = isInside ? findFile(folder, name, `${name}.html`, `${name}/index.html`) : undefined;
    const file = found ?? (isRoute ? index : undefined);
    if (!file) return void response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
    // A folder's page may name its neighbours by relative addresses.
    if (found && path.basename(found) === 'index.html' && !/\/(index(\.html)?)?$/.test(pathname))
      return void response.writeHead(302, { location: `${pathname}/${url.slice(pathname.length)}` }).end();
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
    fs.createReadStream(file)
      .on('error', () => response.destroy())
      .pipe(response);
  });
  const start = new URL(base, `http://127.0.0.1:${await listen(server)}`);
  return { start, stop: () => server.close().closeAllConnections() };
}

/** The first of these paths of an address that is a file in the folder. */
function findFile(folder: string, ...names: string[]): string | undefined {
  for (const name of names) {
    try {
      const file = path.join(folder, decodeURIComponent(name));
      if (file.startsWith(path.join(folder, path.sep)) && fs.statSync(file).isFile()) return file;
    } catch {
      // It is not there, or no file can have that name.
    }
  }
  return undefined;
}

/** A site that was built for `/shop/` asks for `/shop/main.js`, and has `main.js`. */
function baseOf(folder: string, html: string): string {
  for (const [, address = ''] of html.matchAll(/\b(?:src|href)=["']?(\/[^/][^"'\s>?]*\.(?:m?js|css))\b/g))
    for (const { index } of address.matchAll(/\//g))
      if (findFile(folder, address.slice(index))) return address.slice(0, index + 1);
  return '/';
}
