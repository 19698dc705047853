// Measures the preset against what it replaces. Arguments name the sections to run; docs/performance.md has the method.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { installForTests } from '../../scripts/lib/checkout.mjs';
import { findChromium } from '../../scripts/lib/chromium.mjs';
import { pack } from '../../scripts/lib/package.mjs';
import { inLanes, main } from '../../scripts/lib/run.mjs';
import { App } from '../support/app.mjs';
import { HOSTS, WITHOUT_PRESET } from '../support/hosts.mjs';
import { installTasks } from '../support/installs.mjs';
import { measureEditor } from './editor.mjs';
import { appFiles, folderOf, LARGE_RESOURCE, RESOURCE, sheet } from './generate.mjs';
import { interleave, measure, report } from './measure.mjs';

const COUNT = 500;
const hosts = (all = Object.keys(HOSTS)) => process.env.HOSTS?.split(',') ?? all;

function createApp(name, { bare = false, count = COUNT, extension, options, files } = {}) {
  const host = HOSTS[name];
  // In one chunk, terser takes quadratic time over the bare host's name tables, which would flatter the preset.
  const split = host.template !== 'next';
  const app = new App(host, 'bench')
    .withCase()
    .write(appFiles(count, bare ? 'lookups' : 'strings', { extension, split }));
  // A real app traces its server, which the tests' template leaves out.
  if (host.template === 'next')
    app.write({ pages: null, 'next.config.mjs': ["'next-server': ['**/*']", ''] });
  if (options) app.write({ 'scoped-styles.config.json': JSON.stringify(options) });
  return app.write(bare ? WITHOUT_PRESET[host.template] : {}).write(files ?? {});
}

const coldBuild = (app) => async () => {
  for (const folder of ['.next', 'node_modules', 'src/.umi-production'])
    fs.rmSync(app.at(folder), { recursive: true, force: true });
  const result = await measure(app.spawn(app.host.build));
  if (result.status !== 0) throw new Error(app.log);
  return result;
};

const SECTIONS = {
  async tools() {
    const app = new App({ install: 'rivals' }, 'bench').write(appFiles(COUNT, 'strings'));
    fs.cpSync(path.join(import.meta.dirname, 'in-process.cjs'), app.at('work.cjs'));
    const work = (name) => [
      name,
      async () => {
        const { status, output } = await app.run(['./work.cjs', name]);
        if (status !== 0) throw new Error(output);
        return { ms: Number(output.trim().split('\n').at(-1)) };
      },
    ];
    const result = await interleave(
      Object.fromEntries(['transformScript', 'oxc', 'babel', 'register', 'requireHook'].map(work)),
    );
    report('transformScript / Babel plugin', result.transformScript.ms, result.babel.ms, 'ms', 1 / 20);
    report("transformScript / oxc's parse", result.transformScript.ms, result.oxc.ms, 'ms', 2);
    report('register / css-modules-require-hook', result.register.ms, result.requireHook.ms, 'ms', 1 / 1.5);
  },

  async builds() {
    for (const name of hosts()) {
      const named = name === 'turbopack' && {
        named: coldBuild(createApp(name, { options: { names: '[name]_[local]_[hash:6]' } })),
      };
      const result = await interleave({
        bare: coldBuild(createApp(name, { bare: true })),
        ours: coldBuild(createApp(name)),
        ...named,
      });
      report(`cold build, ${name}`, result.ours.cpu, result.bare.cpu, 's', named ? 1.1 : 1.05);
      if (named) report('cold build with names, turbopack', result.named.cpu, result.bare.cpu, 's', 1.25);
    }
  },

  async sass() {
    const shipped = `module.exports = { eslint: { enable: false }, webpack: { configure(config) {
      for (const rule of config.module.rules.find((each) => each.oneOf).oneOf) {
        if (String(rule.test).includes('scss')) rule.use.push({ loader: 'style-resources-loader', options: { patterns: 'src/shared.scss' } });
      }
      return config;
    } } };`;
    for (const [title, resource] of Object.entries({ 'a small': RESOURCE, "Bootstrap's": LARGE_RESOURCE })) {
      const files = { 'src/shared.scss': resource };
      const bare = createApp('cra', {
        bare: true,
        extension: 'scss',
        files: { ...files, 'craco.config.js': shipped },
      });
      const ours = createApp('cra', { extension: 'scss', files, options: { resources: 'src/shared.scss' } });
      const result = await interleave({ bare: coldBuild(bare), ours: coldBuild(ours) });
      report(`cold build with ${title} Sass resource, cra`, result.ours.cpu, result.bare.cpu, 's', 0.8);
    }
  },

  async dev() {
    const { chromium } = await import('@playwright/test');
    const browser = await chromium.launch({
      executablePath: await findChromium(),
      args: ['--disable-background-networking'],
    });
    for (const name of hosts()) {
      const apps = { bare: createApp(name, { bare: true }), ours: createApp(name) };
      const edits = {};
      for (const [key, app] of Object.entries(apps)) edits[key] = await editor(app, await browser.newPage());
      await interleave(edits, 2);
      const result = await interleave(edits, 15);
      report(`dev edit, ${name}`, result.ours.ms, result.bare.ms, 'ms', 1.1);
      for (const context of browser.contexts()) await context.close();
      for (const app of Object.values(apps)) await app.stop();
    }
    await browser.close();
  },

  async scale() {
    for (const name of hosts(['turbopack'])) {
      const large = { count: COUNT * 10 };
      const result = await interleave({
        small: coldBuild(createApp(name)),
        large: coldBuild(createApp(name, large)),
        bare: coldBuild(createApp(name, { ...large, bare: true })),
      });
      report(`5,000 / 500 components, ${name}`, result.large.cpu, result.small.cpu, 's', 11);
      report(`peak memory at 5,000, ${name}`, result.large.memory, result.bare.memory, 'MB', 1.15);
    }
  },

  editor: () => measureEditor(COUNT * 10),

  async size() {
    const sizes = [];
    for (const options of [{ shortNames: true }, { names: '[name]_[local]_[hash:6]' }]) {
      const app = createApp('turbopack', { options });
      await app.build();
      sizes.push({
        HTML: gzipSync(app.read('.next/server/app/index.html')).length,
        CSS: gzipSync(app.built('.css').join('')).length,
      });
    }
    for (const kind of ['HTML', 'CSS'])
      report(
        `gzipped ${kind}, short names / default names`,
        sizes[0][kind] / 1000,
        sizes[1][kind] / 1000,
        'kB',
      );
  },
};

/** Gives a function that edits a sheet and times how long the page takes to show it. */
async function editor(app, page) {
  await page.goto(await app.dev(), { timeout: 300_000 });
  await page.waitForSelector('html[data-ready]', { state: 'attached', timeout: 300_000 });
  let order = 0;
  return async () => {
    await delay(2000);
    const start = performance.now();
    app.write({ [`${folderOf(1)}/c1.module.css`]: `${sheet(1)}.root { order: ${++order} }` });
    const isShown = (value) =>
      document.getElementById('c1') &&
      getComputedStyle(document.getElementById('c1')).order === String(value);
    await page.waitForFunction(isShown, order, { polling: 10, timeout: 120_000 });
    return { ms: performance.now() - start };
  };
}

await main(async () => {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  if (!wanted.every((name) => name in SECTIONS))
    throw new Error(`Usage: npm run bench -- [${Object.keys(SECTIONS).join('] [')}]`);
  if (process.platform !== 'linux')
    throw new Error("The benchmark reads CPU time from Linux's /proc. Run it on Linux.");
  installForTests();
  pack();
  await inLanes(2, installTasks('bench'));
  console.log('| Work | Preset | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |');
  for (const name of wanted) await SECTIONS[name]();
});
