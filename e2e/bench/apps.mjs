// The generated app on a host, and its builds.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { App } from '../support/app.mjs';
import { HOSTS, WITHOUT_PRESET } from '../support/hosts.mjs';
import { appFiles, folderOf } from './generate.mjs';
import { measure } from './measure.mjs';

export const COUNT = Number(process.env.COUNT ?? 500);
export const NAMES = { names: '[name]_[local]_[filehash:6]' };
export const SHORT = { shortNames: true };

/** Those of `all` that HOSTS names. */
export const hosts = (all = Object.keys(HOSTS)) =>
  all.filter((name) => process.env.HOSTS?.split(',').includes(name) ?? true);

/** `style` is `strings` or `lookups`, and `sheets` is what `appFiles` takes. */
export function createApp(name, { bare = false, count = COUNT, style, sheets, options, files } = {}) {
  const host = HOSTS[name];
  // In one chunk, terser takes quadratic time over the bare host's name tables, which would flatter the preset.
  const split = host.template !== 'next';
  const app = new App(host, 'bench')
    .withCase()
    .write(appFiles(count, style ?? (bare ? 'lookups' : 'strings'), { ...sheets, split }));
  // A real app traces its server, which the tests' template leaves out.
  if (host.template === 'next')
    app.write({ pages: null, 'next.config.mjs': ["'next-server': ['**/*']", ''] });
  if (options) app.write({ 'scoped-styles.config.json': JSON.stringify(options) });
  for (const [file, edit] of Object.entries(bare ? WITHOUT_PRESET[host.template] : {})) {
    // Even to load the preset costs time.
    const config = app.write({ [file]: edit }).read(file);
    app.write({ [file]: config.replace(/^import .* from 'scoped-style-presets.*\n/m, '') });
  }
  return app.write(files ?? {});
}

/** The edit that adds keys to Next's config. */
export const nextConfig = (keys) => ({ 'next.config.mjs': ['experimental:', `${keys},\n  experimental:`] });

async function build(app) {
  const result = await measure(app.spawn(app.host.build));
  if (result.status !== 0) throw new Error(app.log);
  return result;
}

function removeCaches(app) {
  for (const folder of ['.next', 'node_modules', 'src/.umi-production'])
    fs.rmSync(app.at(folder), { recursive: true, force: true });
}

/** Billions of instructions in a cold build of a host that has one process. The count moves far less than CPU time, so one run will do. */
export async function countInstructions(app) {
  removeCaches(app);
  const [script, ...args] = app.host.build;
  const valgrind = ['--tool=cachegrind', '--cache-sim=no', '--cachegrind-out-file=/dev/null'];
  const node = [process.execPath, '--single-threaded', path.join(app.modules, script), ...args];
  const counting = new App({ ...app.host, node: 'valgrind' }, 'bench', app.folder);
  const { status, output } = await counting.run([...valgrind, ...node]);
  const [, count] = /I\s+refs:\s+([\d,]+)/.exec(output) ?? [];
  if (status !== 0 || !count) throw new Error(output);
  return Number(count.replaceAll(',', '')) / 1e9;
}

const kilobytes = (texts) => texts.reduce((sum, text) => sum + gzipSync(text).length, 0) / 1000;

/** Gives a function that builds with no cache. With `warm`, it then changes a value in one sheet and builds again. */
export function coldBuild(app, { warm = false } = {}) {
  const sheet = `${folderOf(1)}/c1.module.css`;
  let order = 0;
  return async () => {
    removeCaches(app);
    const result = {
      ...(await build(app)),
      // The chunks that hold components, or their tables of names.
      scripts: kilobytes(app.built('.js').filter((text) => /Nothing to show|["{,]badge"?:/.test(text))),
      css: kilobytes([app.built('.css').join('')]),
      html: app.host.start ? kilobytes([app.read('.next/server/app/index.html')]) : 0,
    };
    if (!warm) return result;
    app.write({ [sheet]: app.read(sheet).replace(/margin: \d+px/, `margin: ${100 + ++order}px`) });
    return { ...result, warm: (await build(app)).cpu };
  };
}
