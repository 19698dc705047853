// One series of changes, through real rebuilds and in dev. Each comes alone: one that drops a whole cache would hide another.
import fs from 'node:fs';
import path from 'node:path';
import { expect, expectPage, open, QUICK, settle, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const image = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${width}"/>`;
const paths = (look) => `{ "compilerOptions": { "paths": { "@look/*": ["./src/${look}/*"] } } }`;
const store = (version) => `.pnpm/brand@${version}/node_modules/brand`;
const brand = (version) => ({
  [`node_modules/${store(version)}/package.json`]: `{ "name": "brand", "version": "${version}.0.0" }`,
  [`node_modules/${store(version)}/v.less`]: `@brand: ${version};`,
});

const SHEETS = {
  'pnpm.less': '@import "brand/v.less"; #pnpm { order: @brand }',
  'uri.less': "#uri { background: data-uri('uri.svg') }",
  'paths.less': "@import '@look/a.less'; #paths { order: @look }",
  'near.less': "@import 'value'; #near { order: @near }",
  'link.less': "@import './current.less'; #link { order: @look }",
  'glob.less': '#glob { order: @resource }',
  'plugin.less': "@plugin 'less-plugin'; #plugin { order: made() }",
  'json.styl': "json('./t.json')\n#json\n  order value",
  'embed.styl': "#embed\n  background embedurl('embed.svg', 'base64')",
  'use.styl': "use('stylus-plugin.js')\n#use\n  order made()",
  'gone.scss': "@use 'part'; #gone { order: part.$n }",
};
const IDS = Object.keys(SHEETS).map((name) => name.split('.')[0]);

const FILES = {
  ...Object.fromEntries(Object.entries(SHEETS).map(([name, text]) => [`src/global/${name}`, text])),
  ...brand(1),
  'jsconfig.json': paths('one'),
  'scoped-styles.config.js':
    "module.exports = { scope: { include: 'src/box' }, resources: ['**/*.vars.less'], less: { paths: ['src/first', 'src/second'] } };",
  'src/one/a.less': '@look: 1;',
  'src/two/a.less': '@look: 2;',
  'src/second/value.less': '@near: 1;',
  'src/a.vars.less': '@resource: 1;',
  'src/global/uri.svg': image(1),
  'src/global/embed.svg': image(1),
  'src/global/t.json': '{ "value": 1 }',
  'src/global/_part.scss': '$n: 1;',
  'src/global/part/_index.scss': '$n: 2;',
  'src/global/less-plugin.js': "functions.add('made', () => require('./helper'));",
  'src/global/helper.js': 'module.exports = 1;',
  'src/global/stylus-plugin.js': "module.exports = () => (style) => style.define('made', () => 1);",
  'src/box/theme.js': 'exports.vars = { n: Number(process.env.BRAND ?? 1) };',
  'src/box/box.less': "require('./theme.js').vars;\n.box-@{n} { order: @n }",
  'src/box/Box.jsx': "import './box.less'; export default () => <p id='env' className='box-1 box-2' />;",
  'src/App.jsx': `import Box from './box/Box'; ${Object.keys(SHEETS)
    .map((name) => `import './global/${name}';`)
    .join('')} export default () => <>${IDS.map((id) => `<p id="${id}" />`).join('')}<Box /></>;`,
};
const LINKS = { 'node_modules/brand': store(1), 'src/global/current.less': '../one/a.less' };

/** Each turns one element from 1 to 2. */
const STEPS = {
  pnpm: { files: brand(2), links: { 'node_modules/brand': store(2) } },
  json: { files: { 'src/global/t.json': ['1', '2'] } },
  embed: { files: { 'src/global/embed.svg': image(2) } },
  use: { files: { 'src/global/stylus-plugin.js': ['1', '2'] } },
  uri: { files: { 'src/global/uri.svg': image(2) } },
  plugin: { files: { 'src/global/helper.js': ['1', '2'] } },
  paths: { files: { 'jsconfig.json': paths('two') } },
  glob: { files: { 'z.vars.less': '@resource: 2;' } },
  near: { files: { 'src/first/value.less': '@near: 2;' } },
  link: { links: { 'src/global/current.less': '../two/a.less' } },
  gone: { files: { 'src/global/_part.scss': null } },
  env: { env: { BRAND: '2' } },
};

function change(app, { files = {}, links = {} }) {
  app.write(files);
  for (const [link, target] of Object.entries(links)) {
    fs.symlinkSync(target, app.at(`${link}.new`));
    fs.renameSync(app.at(`${link}.new`), app.at(link));
  }
  return app;
}

const valueOf = (id, n) => ({ [id]: ['uri', 'embed'].includes(id) ? { image: n } : n });
const allAt = (n) => Object.assign({}, ...Object.keys(STEPS).map((id) => valueOf(id, n)));
const prepare = (createApp, name) =>
  change(createApp(HOSTS[name], 'warm').withCase(), { files: { ...FILES, pages: null }, links: LINKS });
const compiled = (log) => [...new Set(log.match(/(?<=scoped-styles:compile src\/)\S+/g))];
const TRACE = { DEBUG: 'scoped-styles:compile' };

async function expectBuild(app, page, env, expected, message) {
  await open(page, await app.start('production', env));
  await expectPage(page, expected, message);
  await page.goto('about:blank');
  await app.stop();
}

function clearCaches(app) {
  app.write({ '.next': null, 'node_modules/.cache': null });
}

for (const name of Object.keys(HOSTS)) {
  test(`warm: ${name}, each rebuild has the change, and the last equals a cold build`, async ({
    createApp,
    page,
  }) => {
    const app = prepare(createApp, name);
    let expected = allAt(1);
    await expectBuild(app, page, {}, expected);
    for (const [id, step] of Object.entries(STEPS)) {
      expected = { ...expected, ...valueOf(id, 2) };
      await expectBuild(change(app, step), page, step.env, expected, id);
    }
    const warm = app.built('.css');
    clearCaches(app);
    await app.build(STEPS.env.env);
    expect(warm).toEqual(app.built('.css'));
  });

  test(
    `warm: ${name}, dev shows each change`,
    ['turbopack', 'vite'].includes(name) ? QUICK : {},
    async ({ createApp, page }) => {
      const app = prepare(createApp, name);
      await open(page, await app.dev(TRACE));
      await expectPage(page, allAt(1));
      for (const [id, step] of Object.entries(STEPS).filter(([, { env }]) => !env)) {
        await settle(page, app);
        const from = app.log.length;
        change(app, step);
        await expectPage(page, valueOf(id, 2), id);
        if (id === 'json') expect(compiled(app.log.slice(from))).toEqual(['global/json.styl']);
      }
      await page.goto('about:blank');
      await app.stop();
      await open(page, await app.dev(STEPS.env.env));
      await expectPage(page, allAt(2), 'after a restart');
    },
  );
}

const MODULES = {
  pages: null,
  'src/a.module.less': "@import '../../PART'; .a { order: 1 }",
  'src/b.module.less': '.b { order: 2 }',
  'src/c.module.less': '.c { order: 3 }',
  'src/App.jsx': `import './a.module.less'; import './b.module.less'; import './c.module.less';
    export default () => <><p id="a" className="a" /><p id="b" className="b" /><p id="c" className="c" /><p id="new" className="new" /></>;`,
};

for (const name of ['turbopack', 'next-webpack', 'webpack']) {
  for (const options of ['{ "resources": "**/*.vars.less" }', '{ "shortNames": true }']) {
    test(`warm: ${name} with ${options} compiles only what changed`, async ({ createApp, page }) => {
      const app = createApp(HOSTS[name], 'warm').withCase();
      // Above the project's root, and so outside the scan for short names.
      const part = `${path.basename(app.folder)}.less`;
      app.write({
        ...MODULES,
        'scoped-styles.config.json': options,
        'src/a.vars.less': '',
        [`../${part}`]: '',
      });
      app.write({ 'src/a.module.less': ['PART', part] });
      await app.build();
      expect(compiled(await app.build(TRACE))).toEqual([]);
      app.write({ 'src/b.module.less': ['2', '4'], 'src/notes.js': '' });
      expect(compiled(await app.build(TRACE))).toEqual(['b.module.less']);
      app.write({ [`../${part}`]: '.new { order: 5 }' });
      await expectBuild(app, page, {}, { a: 1, b: 4, c: 3, new: 5 });
    });
  }

  test(`warm: ${name} takes up a new version of a compiler`, async ({ createApp, page }) => {
    const less = (app, version) => ({
      'node_modules/less/package.json': `{ "name": "less", "version": "4.99.${version}" }`,
      'node_modules/less/index.js': `module.exports = require(${JSON.stringify(path.join(app.modules, 'less'))});
        module.exports.functions.functionRegistry.add('release', () => ${version});`,
    });
    const app = createApp(HOSTS[name], 'warm').withCase();
    app.write({ ...MODULES, 'src/a.module.less': '.a { order: release() }' });
    for (const version of [1, 2]) await expectBuild(app.write(less(app, version)), page, {}, { a: version });
  });

  test(`warm: ${name} does not cache what an asynchronous function reads`, async ({ createApp, page }) => {
    const app = createApp(HOSTS[name], 'warm').withCase();
    app.write({
      ...MODULES,
      'src/a.module.less': '.a { order: @late }',
      'src/a.vars.less': '',
      'scoped-styles.config.js': `const injector = async (source) => { await null; return require('fs').readFileSync(__dirname + '/late.txt', 'utf8') + source; };
        module.exports = { resources: { patterns: 'src/a.vars.less', injector } };`,
    });
    for (const n of [1, 2]) await expectBuild(app.write({ 'late.txt': `@late: ${n};` }), page, {}, { a: n });
  });
}

test('warm: turbopack, an exported site moves no short name', async ({ createApp }) => {
  const app = createApp({ ...HOSTS.turbopack, output: 'a-site' }, 'warm').withCase();
  app.write({
    ...MODULES,
    'src/a.module.less': '.a { order: 1 }',
    'scoped-styles.config.json': '{ "shortNames": true }',
  });
  app.write({ 'next.config.mjs': ['experimental:', "output: 'export', distDir: 'a-site', experimental:"] });
  await app.build();
  const first = app.built('.css');
  await app.build();
  expect(first.join()).toContain('order:3');
  expect(app.built('.css')).toEqual(first);
});

test('warm: turbopack, dev sees edits with NODE_ENV=production', async ({ createApp, page }) => {
  const app = createApp(HOSTS.turbopack, 'warm').withCase();
  app.write({ ...MODULES, 'src/a.module.less': "@import 'part';", 'src/part.less': '.a { order: 1 }' });
  await page.goto(await app.dev({ NODE_ENV: 'production' }));
  await expectPage(page, { a: 1 });
  for (const n of [2, 3]) {
    await settle(page, app.write({ 'src/part.less': `.a { order: ${n} }` }));
    await page.reload();
    await expectPage(page, { a: n });
  }
});

test("warm: turbopack's own Sass takes up a new version of the compiler", async ({ createApp, page }) => {
  const app = createApp(HOSTS.turbopack, 'warm').withCase();
  app.write({
    pages: null,
    'src/a.scss': '#a { order: RELEASE }',
    'src/App.jsx': "import './a.scss'; export default () => <p id='a' />;",
  });
  app.write({
    'next.config.mjs': [
      'experimental:',
      "sassOptions: { implementation: path.resolve('node_modules/own-sass/index.js') }, experimental:",
    ],
  });
  for (const version of [1, 2]) {
    app.write({
      'node_modules/own-sass/package.json': `{ "name": "own-sass", "version": "1.200.${version}" }`,
      'node_modules/own-sass/index.js': `const sass = require('sass');
        const compileStringAsync = (text, options) => sass.compileStringAsync(text.replace('RELEASE', ${version}), options);
        module.exports = { ...sass, initAsyncCompiler: undefined, compileStringAsync };`,
    });
    await expectBuild(app, page, {}, { a: version });
  }
});
