// What the options do to a sheet that Vite keeps. The parity suite has what they must not do.
import fs from 'node:fs';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { BARREL, view } from './parity/features.mjs';
import { expect, expectPage, open, QUICK, settle, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const VITE = HOSTS.vite.build[0];
const withConfig = (text) => ({ 'vite.config.mjs': ['export default {', `export default { ${text},`] });
const withOptions = (options) => ({ 'scoped-styles.config.json': JSON.stringify(options) });
const NAMES = { names: '[name]_[local]' };

for (const mode of ['production', 'dev']) {
  test(
    `vite: tokens and names reach every place where Vite compiles a sheet, in ${mode}`,
    QUICK,
    async ({ createApp, page, pageErrors }) => {
      const app = createApp(HOSTS.vite)
        .withCase()
        .write(withConfig("worker: { format: 'es' }"))
        .write({
          ...withOptions({ ...NAMES, tokens: { n: 1 } }),
          'vite.config.mjs': [
            'scopedStyles()',
            "scopedStyles(), (await import('@vitejs/plugin-vue')).default()",
          ],
          'index.html': [
            '<body>',
            `<body><style>@import './src/styled.less';</style><p id="styled"></p><p id="inline"></p>
          <script type="module">import s from './src/bound.less'; document.getElementById('inline').className = s.a;</script>`,
          ],
          'src/styled.less': '#styled { order: @n }',
          'src/bound.less': '.a { order: (@n + 1) }',
          'src/plain.css': "@import './imported.scss';",
          'src/imported.scss': '#imported { order: $n + 2 }',
          'src/linked.less': '#linked { order: (@n + 3) }',
          'src/Box.vue':
            '<template><p id="vue" /></template><style lang="less">#vue { order: (@n + 4) }</style><style lang="stylus">#vue\n  top $n * 1px</style>',
          'src/w.module.less': '.w { order: (@n + 5) }',
          'src/worker.js':
            "import { scoped } from 'scoped-style-presets/runtime'; import '@/w.module.less'; postMessage(scoped('w'));",
          'src/App.jsx': view(
            `import { createApp } from 'vue'; import Box from './Box.vue'; import './plain.css'; import url from './linked.less?url&no-inline'; import './w.module.less';
          const work = (p) => void (new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => (p.className = data));`,
            '<link rel="stylesheet" href={url} /><p id="imported" /><p id="linked" /><p id="worker" className="idle" ref={work} /><div ref={(div) => void createApp(Box).mount(div)} />',
          ),
        });
      // Vite's dev server cannot give a worker CSS, which needs a document.
      if (mode === 'dev') app.write({ 'src/worker.js': "postMessage('w-module_w');" });
      await open(page, await app.start(mode));
      await expectPage(page, {
        styled: 1,
        inline: { order: '2', class: 'bound_a' },
        imported: 3,
        linked: 4,
        vue: { order: '5', top: '1px' },
        worker: 6,
      });
      expect(pageErrors).toEqual([]);
    },
  );
}

test(
  'vite: CSS ships with the components that use it, and with a bare import that has global rules',
  QUICK,
  async ({ createApp, page }) => {
    const part = (name) =>
      `import './${name}.module.css'; export const ${name} = ({ on }) => <p id="${name}" className={\`a \${on ? 'b' : ''}\`} />;`;
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({
        ...withOptions({ shortNames: true }),
        ...Object.fromEntries(Object.entries(BARREL.files).map(([file, text]) => [`src/${file}`, text])),
        'src/kit/Used.jsx': part('Used'),
        'src/kit/Spare.jsx': part('Spare'),
        'src/global.module.css': ':global(#global) { order: 153 }',
        'src/local.module.css': '.a { order: 154 }',
        'src/setup.js': "import './global.module.css'; import './local.module.css';",
        'src/App.jsx': view("import './setup'; import { Used } from './kit';", '<Used /><p id="global" />'),
      });
    await open(page, await app.start('production'));
    await expectPage(page, { Used: 151, global: 153 });
    expect(
      app
        .built('.css')
        .join()
        .match(/order:\d+/g)
        .sort(),
    ).toEqual(['order:151', 'order:153']);
  },
);

test(
  'vite: with modules off a module is global, and Lightning CSS maps only classes',
  QUICK,
  async ({ createApp, page }) => {
    const build = async (css) => {
      const app = createApp(HOSTS.vite)
        .withCase()
        .write(withConfig(`css: ${css}`))
        .write({
          'src/a.module.css': '.a { order: 1; grid-area: header }',
          'src/App.jsx': view("import './a.module.css';", '<p id="p" className="a header" />'),
        });
      await open(page, await app.start('production'));
    };
    await build('{ modules: false }');
    await expectPage(page, { p: { order: '1', class: 'a header' } });
    await build("{ transformer: 'lightningcss' }");
    await expectPage(page, { p: { order: '1', class: /^\S+_a header$/ } });
  },
);

test(
  "vite: in dev, each rule's source map leads to the line that wrote it",
  QUICK,
  async ({ createApp, page }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write(withConfig('css: { devSourcemap: true }'))
      .write({
        ...withOptions({ ...NAMES, tokens: { n: 1 }, resources: 'src/vars.scss' }),
        'postcss.config.js': "module.exports = { plugins: { 'postcss-nested': {} } };",
        'src/vars.scss': '$m: 2;',
        'src/_part.scss': '\n\n\n.part { top: $m * 1px }',
        'src/a.module.scss': "@use 'part';\n\n.scss { order: $n }",
        'src/b.module.less': '\n.less { order: @n }',
        'src/c.module.css': '\n\n.css { order: 1 }',
        'src/d.module.sass': '\n.sass\n  order: $n',
        'src/e.module.styl': '\n.styl\n  order $n',
        'src/App.jsx': view(
          "import './a.module.scss'; import './b.module.less'; import './c.module.css'; import './d.module.sass'; import './e.module.styl';",
          '<p />',
        ),
      });
    await open(page, await app.dev());
    const places = (await page.locator('style').allTextContents()).flatMap((css) => {
      const map = new TraceMap(atob(/base64,(\S+)/.exec(css)[1]));
      return css.split('\n').flatMap((text, index) => {
        const [, name] = /^\.\w+-module_(\w+)/.exec(text) ?? [];
        const { source, line } = name ? originalPositionFor(map, { line: index + 1, column: 0 }) : {};
        return name ? [`${name} ${source?.split('/').at(-1)}:${line}`] : [];
      });
    });
    expect(places).toEqual([
      'part _part.scss:4',
      'scss a.module.scss:3',
      'less b.module.less:2',
      'css c.module.css:3',
      'sass d.module.sass:2',
      'styl e.module.styl:2',
    ]);
    expect(app.log).not.toMatch(/missing source/);
  },
);

test(
  'vite: in dev, a sheet that goes with its import, or moves with its folder, is no error',
  QUICK,
  async ({ createApp, page }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({
        ...withOptions({ ...NAMES, tokens: { n: 1 }, scope: { globals: [] } }),
        'src/one/a.module.less': '.a { order: @n }',
        'src/one/b.less': '.b { top: 1px }',
        'src/one/c.module.less': '.c { left: 1px }',
        'src/one/Part.jsx': view(
          "import './a.module.less'; import './b.less'; import './c.module.less';",
          '<p id="p" className="a b c" />',
        ),
        'src/App.jsx': view("import Part from './one/Part';", '<Part />'),
      });
    const expectCalm = async (p) => {
      await expectPage(page, { p });
      await page.waitForTimeout(1500);
      await expect(page.locator('vite-error-overlay')).toHaveCount(0);
    };
    await open(page, await app.dev());
    await settle(page, app);
    await settle(page, app.write({ 'src/one/Part.jsx': ["import './c.module.less';", ''] }));
    app.write({ 'src/one/c.module.less': null });
    await expectCalm({ order: '1', top: '1px', left: 'auto' });
    fs.renameSync(app.at('src/one'), app.at('src/two'));
    app.write({ 'src/App.jsx': ['one', 'two'] });
    await expectCalm({ order: '1', top: '1px', class: / two-/ });
  },
);

for (const [title, options] of Object.entries({ "Vite's names": {}, names: NAMES })) {
  test(`vite: with ${title}, an edit to what is composed reaches the page, and a cycle is an error`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({
        ...withOptions(options),
        'src/base.css': '@value gap: 1px; .base { order: 1 }',
        'src/a.module.css': "@value gap from './base.css'; .a { composes: base from './base.css'; top: gap }",
        'src/App.jsx': view("import s from './a.module.css';", '<p id="p" className={s.a} />'),
      });
    await open(page, await app.dev());
    await settle(page, app);
    app.write({ 'src/base.css': '@value gap: 2px; .more { left: 3px } .base { composes: more; order: 2 }' });
    await expectPage(page, { p: { order: '2', top: '2px', left: '3px' } });
    app.write({ 'src/base.css': ['composes: more', "composes: a from './a.module.css'"] });
    await expect(app.build()).rejects.toThrow('compose each other in a cycle');
  });
}

test("vite: another plugin's module is named, and its plain CSS is left alone", async ({
  createApp,
  page,
}) => {
  const plugin = `{ name: 'made-up', resolveId: (id) => (id.startsWith('made:') ? (id.includes('module') ? '\\0' + id : '/made.css') : null),
    load: (id) => (id.endsWith('made:a.module.css') ? '.a { order: 1 }' : id === '/made.css' ? '#p { top: 1px }' : null) }`;
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      ...withOptions({ ...NAMES, replace: [{ search: '1px', replace: '9px' }] }),
      'vite.config.mjs': ['scopedStyles()', `scopedStyles(), ${plugin}`],
      'src/App.jsx': view(
        "import s from 'made:a.module.css'; import 'made:b.css';",
        '<p id="p" className={s.a} />',
      ),
    });
  for (const mode of ['production', 'dev']) {
    await open(page, await app.start(mode));
    await expectPage(page, { p: { order: '1', top: '1px', class: /module_a$/ } });
  }
});

test('vite: a watched build follows a globals file that is created', QUICK, async ({ createApp }) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      ...withOptions({ scope: true }),
      'src/a.css': '.box { order: 1 }',
      'src/App.jsx': view("import './a.css';", '<p className="box" />'),
    });
  app.spawn([VITE, 'build', '--watch']);
  const css = () =>
    Promise.resolve()
      .then(() => app.built('.css').join())
      .catch(String);
  await expect.poll(css).toMatch(/-box\{/);
  app.write({ 'scoped-styles.globals.json': '{ "version": 1, "classes": { "box": "a test needs it" } }' });
  await expect.poll(css).toMatch(/^\.box\{/);
});

test("vite: redirects reach what the server's optimiser bundles", async ({ createApp }) => {
  const pkg = (name, code) => ({
    [`node_modules/${name}/package.json`]: `{ "name": "${name}" }`,
    [`node_modules/${name}/index.js`]: code,
  });
  const app = createApp(HOSTS.vite)
    .withCase()
    .write(withConfig("ssr: { noExternal: ['engine'], optimizeDeps: { include: ['engine'] } }"))
    .write({
      ...withOptions({ redirects: [{ from: 'logger', to: 'quiet' }] }),
      ...pkg('engine', "module.exports = require('logger');"),
      ...pkg('logger', "module.exports = 'loud';"),
      ...pkg('quiet', "module.exports = 'quiet';"),
      'src/server.js': "export { default } from 'engine';",
      'dev.mjs': `import { createServer } from 'vite';
        const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'silent' });
        console.log((await server.ssrLoadModule('/src/server.js')).default);
        await server.close();`,
    });
  expect((await app.run(['./dev.mjs'])).output).toBe('quiet\n');
});
