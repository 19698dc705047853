import http from 'node:http';
import path from 'node:path';
import { createProject } from '../../../test/project.cjs';
import { serveFolder } from './folder';

/** The start's path, and the status and text that a browser's tab gets for each of these paths. */
async function answers(files, paths) {
  const { start, stop } = await serveFolder(path.join(createProject({ secret: 'secret', ...files }), 'site'));
  const get = (path) =>
    new Promise((done) =>
      http.get(start, { path, headers: { 'sec-fetch-dest': 'document' } }, async (response) =>
        done(
          response.statusCode === 200
            ? String(await response.toArray())
            : (response.headers.location ?? response.statusCode),
        ),
      ),
    );
  return [start.pathname, ...(await Promise.all(paths.map(get)).finally(stop))];
}

test('a folder is served as a static host would, and nothing outside it is', async () => {
  const files = { 'site/index.html': 'home', 'site/a b.html': 'a', 'site/docs/index.html': 'docs' };
  const paths = ['/', '/a%20b', '/docs?x', '/docs/', '/none', '/../secret', '/%2e%2e/secret', '/%', '/%00'];
  expect(await answers(files, paths)).toEqual([
    '/',
    'home',
    'a',
    '/docs/?x',
    'docs',
    404,
    404,
    404,
    404,
    404,
  ]);
});

test('an app with a script gets its page for each route, but not for a missing file, and has its files under its base', async () => {
  const html = '<script src="/shop/js/main.js"></script>';
  const files = { 'site/index.html': html, 'site/js/main.js': 'main' };
  const paths = ['/shop/js/main.js', '/shop/users/1', '/shop/v1.2', '/shop/none.html', '/users/1'];
  expect(await answers(files, paths)).toEqual(['/shop/', 'main', html, html, 404, html]);
  expect(await answers({ ...files, 'site/_next/a.js': '' }, ['/shop/users/1'])).toEqual(['/shop/', 404]);
});
