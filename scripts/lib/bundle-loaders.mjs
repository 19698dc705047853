// The webpack loaders ship inside the package. As dependencies, their peers would install webpack, Less and Stylus.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { checkout, readManifest } from './run.mjs';

const { dependencies, devDependencies, peerDependencies } = readManifest(checkout);

/**
 * stylus-loader loads Stylus as soon as it is loaded itself, and from its own folder. It needs that copy only for its
 * importer and its `url()`, which the preset replaces. So each request gets a stand-in that loads Stylus on first use.
 */
const LAZY_STYLUS = {
  stylus: `module.exports = new Proxy({}, { get: (_target, key) => require('stylus')[key] });`,
  'stylus/lib/visitor/deps-resolver': `module.exports = { __esModule: true, get default() { return require('stylus/lib/visitor/deps-resolver'); } };`,
};

/** Writes each loader to a folder of its name in `target`, with the layout of its own package. */
export async function bundleLoaders(target) {
  const names = Object.keys(devDependencies).filter((name) => name.endsWith('-loader'));
  await Promise.all(names.map((name) => bundleLoader(name, path.join(target, name))));
}

async function bundleLoader(name, target) {
  const source = fs.realpathSync(path.join(checkout, 'node_modules', name));
  const { version, license, main } = readManifest(source);
  const entry = path.join(source, main);
  const { metafile } = await build({
    absWorkingDir: checkout,
    entryPoints: [entry],
    outfile: path.join(target, 'dist/index.js'),
    bundle: true,
    platform: 'node',
    target: 'node20',
    metafile: true,
    logLevel: 'error',
    external: [...Object.keys(peerDependencies), 'node-sass'],
    plugins: [{ name: 'loader', setup: (hooks) => adapt(hooks, source, path.dirname(entry)) }],
  });
  // What the loader has webpack put on the page.
  const runtime = path.join(path.dirname(entry), 'runtime');
  if (fs.existsSync(runtime)) fs.cpSync(runtime, path.join(target, 'dist/runtime'), { recursive: true });
  const manifest = { name, version, license, type: 'commonjs', main: 'dist/index.js' };
  fs.writeFileSync(path.join(target, 'package.json'), `${JSON.stringify(manifest)}\n`);
  fs.writeFileSync(path.join(target, 'LICENSE'), licencesOf(Object.keys(metafile.inputs)));
}

function adapt(hooks, source, entryFolder) {
  const isOwn = (file) => file.startsWith(source + path.sep) && !file.includes('node_modules', source.length);

  hooks.onResolve({ filter: /^[\w@]/ }, ({ path: request, importer, namespace }) => {
    if (namespace === 'file' && request in LAZY_STYLUS) return { path: request, namespace: 'lazy' };
    // What the package installs anyway, such as PostCSS, is loaded once.
    return isOwn(importer) && request.split('/')[0] in dependencies ? { external: true } : undefined;
  });
  hooks.onLoad({ filter: /./, namespace: 'lazy' }, ({ path: request }) => ({
    contents: LAZY_STYLUS[request],
  }));

  // A path that a file resolves at run time must now start from the bundle's folder.
  hooks.onLoad({ filter: /\.js$/, namespace: 'file' }, ({ path: file }) => {
    if (!isOwn(file)) return undefined;
    const moved = (request) =>
      path.relative(entryFolder, path.resolve(path.dirname(file), request)).replaceAll(path.sep, '/');
    const text = fs.readFileSync(file, 'utf8');
    return { contents: text.replace(/(?<=require\.resolve\(")\.[^"]+/g, (request) => `./${moved(request)}`) };
  });
}

/** The licence of each package that `files` come from. */
function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const texts = Array.from(folders, (relative) => {
    const folder = path.resolve(checkout, relative);
    const { name, version } = readManifest(folder);
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
    return `# ${name} ${version}\n\n${fs.readFileSync(path.join(folder, file), 'utf8').trim()}\n`;
  });
  return texts.sort().join('\n');
}
