// What is special to Vite.
import fs from 'node:fs';
import path from 'node:path';
import languages from './cases/languages/case.mjs';
import { expect, expectPage, open, settle, test } from './support/fixtures.mjs';
import { HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';

const VITE = HOSTS.vite.build[0];
const withConfig = (text) => ({ 'vite.config.mjs': ['export default {', `export default { ${text},`] });
const htmlOf = (page) => page.locator('main').evaluate((element) => element.outerHTML);
const image = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${width}"/>`;

const OWN_OPTIONS = `resolve: { alias: [{ find: 'look', replacement: '/src/look' }, { find: /^~part-(.*)/, replacement: import.meta.dirname + '/src/look/$1' }] },
  css: {
    modules: { localsConvention: 'camelCaseOnly', generateScopedName: '[name]__[local]' },
    preprocessorOptions: {
      less: { modifyVars: { n: 1 }, additionalData: async (source) => ({ content: '@top: 1px;' + source }) },
      scss: { additionalData: '$n: 2;' },
      sass: { additionalData: '$n: 3\\n' },
      styl: { define: { n: 4 }, imports: [import.meta.dirname + '/src/look/top.styl'] },
    },
  }`;

const OWN_APP = {
  'src/look/left.less': '@left: 5px;',
  'src/look/_left.scss': '$left: 6px;',
  'src/look/top.styl': '$top = 7px',
  'public/i.svg': image(8),
  'src/base.module.css': '.base { right: 9px }',
  'src/a.module.less':
    "@import 'look/left.less'; .my-a { order: @n; top: @top; left: @left; background: url(/i.svg) }",
  'src/b.module.scss':
    "@use '~part-left' as l; .my-b { composes: base from './base.module.css'; order: $n; left: l.$left }",
  'src/c.module.sass': '.c\n  order: $n',
  'src/d.module.styl': '.d\n  order n\n  top $top',
  'src/e.less': '.e { order: (@n + 1) }',
  'src/App.jsx': `import a from './a.module.less'; import { myB } from './b.module.scss'; import c from './c.module.sass';
    import d from './d.module.styl'; import inline from './e.less?inline'; import raw from './e.less?raw'; import url from './e.less?url';
    export default () => <main><p id="a" className={a.myA} /><p id="b" className={myB} /><p id="c" className={c.c} /><p id="d" className={d.d} />
      <p id="text">{[inline, raw].join('|')}</p><link rel="stylesheet" href={url} precedence="a" /><p id="e" className="e" /></main>;`,
};

for (const mode of ['production', 'dev']) {
  test(`vite: its options, names and queries stay as they are without the preset, in ${mode}`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(HOSTS.vite).withCase().write(OWN_APP).write(withConfig(OWN_OPTIONS));
    const read = async () => {
      await open(page, await app.start(mode));
      await expectPage(page, {
        a: { order: '1', top: '1px', left: '5px', image: 8, class: 'a-module__my-a' },
        b: { order: '2', left: '6px', right: '9px' },
        c: 3,
        d: { order: '4', top: '7px' },
        e: 2,
      });
      const html = await htmlOf(page);
      await page.goto('about:blank');
      await app.stop();
      return html;
    };
    const withPreset = await read();
    // Core now compiles each sheet.
    app.write({ 'scoped-styles.config.json': '{ "tokens": { "unused": 1 } }' });
    expect(await read()).toBe(withPreset);
    app.write(WITHOUT_PRESET.vite);
    expect(await read()).toBe(withPreset);
  });
}

test("vite: class strings reach Vite's names under its convention, and what it cannot compose", async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write(withConfig("css: { modules: { localsConvention: 'camelCaseOnly' } }"))
    .write({
      'src/a.module.css': '.my-a { order: 1 } :export { tone: red }',
      'src/base.module.less': '@n: 2; .base { order: @n }',
      'src/b.module.css': ".my-b { composes: base from './base.module.less' }",
      'src/App.jsx': `import './a.module.css'; import b from './b.module.css';
        export default () => <><p id="a" className="my-a tone myA" /><p id="b" className={b.myB} /></>;`,
    });
  await open(page, await app.start('production'));
  await expectPage(page, { a: { order: '1', class: /^_my-a_\w+ tone myA$/ }, b: 2 });
  await open(
    page,
    await app.write({ 'scoped-styles.config.json': '{ "names": "[local]_x" }' }).start('production'),
  );
  await expectPage(page, { a: { class: 'my-a_x tone myA' }, b: { class: 'my-b_x base_x' } });
});

const COUNTER = {
  'scoped-styles.config.json': '{ "names": "[name]_[local]", "scope": { "globals": [] } }',
  'src/part.less': '@n: 1;',
  'src/base.module.less': '.base { top: 1px }',
  'src/a.module.less': "@import 'part'; .a { composes: base from './base.module.less'; order: @n }",
  'src/s.less': '.s { left: 1px }',
  'src/names.js':
    "import a from './a.module.less'; globalThis.loads = (globalThis.loads ?? 0) + 1; export default a;",
  'src/App.jsx': `import { useState } from 'react'; import './a.module.less'; import './s.less'; import './names';
    export default function App() {
      const [count, setCount] = useState(0);
      return <main><button id="p" className="a s late" onClick={() => setCount(count + 1)}>{count}</button></main>;
    }`,
};

test('vite: edits keep React state, and run no script again unless a name changes', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite).withCase().write(COUNTER);
  await open(page, await app.dev());
  await page.click('#p');
  for (const [files, style, loads] of [
    [{ 'src/part.less': '@n: 2;' }, { order: '2' }, 1],
    [{ 'src/base.module.less': ['1px', '2px'] }, { top: '2px' }, 1],
    [{ 'src/s.less': ['1px', '2px'] }, { left: '2px' }, 1],
    [{ 'src/part.less': '@n: @gone;' }, { order: '2' }, 1],
    [{ 'src/part.less': '@n: 3;' }, { order: '3' }, 1],
    [{ 'src/part.less': '@n: 3; .late { right: 1px }' }, { right: '1px' }, 2],
  ]) {
    await settle(page, app.write(files));
    await expectPage(page, { p: { ...style, text: '1' } });
    expect(await page.evaluate('loads')).toBe(loads);
  }
});

test('vite: a page that failed at its first load recovers, and a new config applies', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({ ...COUNTER, 'src/part.less': '@n: @gone;' });
  await page.goto(await app.dev());
  await expect(page.locator('vite-error-overlay .file')).toContainText('src/part.less:1');
  await settle(page, app);
  app.write({ 'src/part.less': '@n: 2;' });
  await expectPage(page, { p: 2 });
  await settle(page, app);
  app.write({ 'scoped-styles.config.json': ['[name]_[local]', 'new_[local]'] });
  await expectPage(page, { p: { order: '2', class: /^new_a new_base / } });
});

test('vite: a sheet that goes is an error until it comes back', async ({ createApp, page }) => {
  const app = createApp(HOSTS.vite).withCase().write(COUNTER);
  await open(page, await app.dev());
  await settle(page, app);
  app.write({ 'src/a.module.less': null });
  await expect(page.locator('vite-error-overlay .message')).toContainText('a.module.less');
  await settle(page, app);
  app.write({ 'src/a.module.less': '.a { order: 5 }' });
  await expectPage(page, { p: 5 });
});

test('vite: in dev, a script with no exports or no imports may require a sheet', async ({
  createApp,
  page,
}) => {
  const view = (id) => `require('./a.module.less');
    document.body.append(Object.assign(document.createElement('p'), { id: '${id}' }, (<p className={'a ' + location.hash} />).props));`;
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      'src/a.module.less': '.a { order: 1 }',
      'src/a.jsx': `import './b'; ${view('a')}`,
      'src/b.jsx': view('b'),
      'src/index.js': "import './a';",
    });
  await page.goto(await app.dev());
  await expectPage(page, { a: 1, b: 1 });
});

test('vite: Lightning CSS and a referenced tsconfig build the languages case', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase('languages')
    .write({ ...languages.files, ...withConfig("css: { transformer: 'lightningcss' }") });
  app.write({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': app.read('jsconfig.json'),
    'jsconfig.json': null,
  });
  await open(page, await app.start('production'));
  await expectPage(page, languages.expected);
});

const SERVER = {
  'src/server.jsx': `import { renderToString } from 'react-dom/server'; import App from './App';
    export const html = renderToString(<App />);`,
  'dev.mjs': `import fs from 'node:fs'; import { createServer } from 'vite';
    const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'error' });
    const render = async () => (await server.ssrLoadModule('/src/server.jsx')).html;
    const first = await render();
    fs.appendFileSync('src/part.less', '.late { right: 1px }');
    while ((await render()) === first) await new Promise((done) => setTimeout(done, 50));
    console.log(JSON.stringify([first, await render()]));
    await server.close();`,
};

for (const options of ['{}', '{ "shortNames": { "applyInDev": true }, "scope": { "globals": [] } }']) {
  test(`vite: the server has the browser's names with ${options}`, async ({ createApp, page }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({ ...COUNTER, ...SERVER, 'scoped-styles.config.json': options });
    await open(page, await app.start('production'));
    await expectPage(page, { p: { order: '1', top: '1px', left: '1px' } });
    const html = await htmlOf(page);
    expect((await app.run([VITE, 'build', '--ssr', 'src/server.jsx', '--outDir', 'out'])).status).toBe(0);
    expect(app.read('out/server.mjs')).not.toMatch(/from "scoped-style-presets/);
    const built = await app.run(['-e', "import('./out/server.mjs').then(({ html }) => console.log(html))"]);
    expect(built.output).toBe(`${html}\n`);
    const [first, second] = JSON.parse((await app.run(['./dev.mjs'])).output);
    expect(first).toBe(html);
    expect(second).not.toContain(' late"');
  });
}

const ENGINE = {
  'scoped-styles.config.js': `module.exports = { redirects: [
    { from: 'logger', to: process.env.LOGGER ?? 'quiet' }, { from: './src/heavy.js', to: false }] };`,
  'package.json': '{ "name": "app", "dependencies": { "engine": "1" } }',
  'node_modules/engine/package.json':
    '{ "name": "engine", "type": "module", "main": "index.js", "dependencies": { "logger": "1" } }',
  'node_modules/engine/index.js': "export { default } from 'logger';",
  ...Object.fromEntries(
    ['logger', 'quiet', 'mute'].flatMap((name) => [
      [`node_modules/${name}/package.json`, `{ "name": "${name}" }`],
      [`node_modules/${name}/index.js`, `module.exports = '${name}';`],
    ]),
  ),
  'src/heavy.js': "export const heavy = 'heavy';",
  'src/App.jsx': `import logger from 'engine'; import { heavy } from './heavy';
    export default () => <p id="p">{logger + ' ' + heavy}</p>;`,
};

test('vite: redirects reach bundled dependencies, and a server names those that they miss', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({ ...ENGINE, ...SERVER });
  for (const LOGGER of ['quiet', 'mute']) {
    await open(page, await app.dev({ LOGGER }));
    await expectPage(page, { p: { text: `${LOGGER} undefined` } });
    await page.goto('about:blank');
    await app.stop();
  }
  const build = () => app.run([VITE, 'build', '--ssr', 'src/server.jsx', '--outDir', 'out']);
  expect((await build()).output).toMatch(/"engine" .* "ssr.noExternal"/);
  app.write(withConfig("ssr: { noExternal: ['engine'] }"));
  expect((await build()).output).not.toContain('[scoped-styles]');
  const { output } = await app.run([
    '-e',
    "import('./out/server.mjs').then(({ html }) => console.log(html))",
  ]);
  expect(output).toContain('quiet undefined');
});

test("vite: a worker's imports are redirected, and a second copy of the plugin changes nothing", async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      ...ENGINE,
      'vite.config.mjs': ['scopedStyles()', 'scopedStyles(), scopedStyles()'],
      'scoped-styles.config.js': ENGINE['scoped-styles.config.js'].replace('{', "{ names: 'x[local]',"),
      'src/a.module.css': '.a { order: 1 } .xa { order: 2 }',
      'src/worker.js': "import logger from 'engine'; postMessage(logger);",
      'src/App.jsx': `import './a.module.css'; import './heavy';
        const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
        export default () => <p id="p" className="a" ref={(p) => void (worker.onmessage = ({ data }) => p.append(data))} />;`,
    });
  await open(page, await app.start('production'));
  await expectPage(page, { p: { class: 'xa', text: 'quiet' } });
  expect(app.log).not.toContain('[scoped-styles]');
  app.write({ 'vite.config.mjs': ['scopedStyles()]', 'scopedStyles({ scope: true })]'] });
  await expect(app.build()).rejects.toThrow('the preset is applied twice, with different options');
});

test("vite: serves a linked package's sheets and a linked sheet, and no other from outside", async ({
  createApp,
  page,
}) => {
  const outside = createApp(HOSTS.vite, 'outside').write({
    'package.json': '{ "name": "kit", "main": "Kit.jsx" }',
    'Kit.jsx': "import './kit.module.less'; export default () => <p id='kit' className='kit' />;",
    'kit.module.less': '.kit { order: @n; background: url(i.svg) }',
    'i.svg': image(3),
    'secret.less': '.secret { order: @n }',
  });
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      'scoped-styles.config.json': '{ "names": "[name]_[local]", "tokens": { "n": 1 } }',
      'index.html': ['<body>', '<body><link rel="stylesheet" href="/src/page.scss" /><p id="page"></p>'],
      'src/page.scss': '#page { order: $n }',
      'src/App.jsx': "export { default } from 'kit';",
      'node_modules/.keep': '',
    });
  fs.symlinkSync(outside.folder, app.at('node_modules/kit'));
  const expected = { kit: { order: '1', image: 3, class: 'kit-module_kit' }, page: 1 };
  await open(page, await app.start('production'));
  await expectPage(page, expected);
  const url = await app.dev();
  await open(page, url);
  await expectPage(page, expected);
  await settle(page, app);
  outside.write({ 'kit.module.less': ['@n', '2'] });
  app.write({ 'src/page.scss': ['$n', '$n + 2'] });
  await expectPage(page, { kit: 2, page: 3 });
  for (const name of ['secret.less', 'secret.less.scoped-module.css', 'secret.css?scoped-from=less']) {
    for (const start of ['/@fs', '', '/@id/']) {
      const response = await fetch(url + start + outside.at(name));
      expect(await response.text(), start + name).not.toContain('order');
    }
  }
});

test("vite: Tailwind's plugin and inline PostCSS each see a named sheet once", async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write(
      withConfig(`css: { postcss: { plugins: [{ postcssPlugin: 'double',
        Once: (root) => root.walkDecls('z-index', (decl) => void (decl.value = String(decl.value * 2))) }] } }`),
    )
    .write({
      'vite.config.mjs': [
        'scopedStyles()]',
        "scopedStyles(), (await import('@tailwindcss/vite')).default()]",
      ],
      'scoped-styles.config.json':
        '{ "scope": { "include": "src/s/**", "globals": [] }, "tokens": { "n": 1 } }',
      'node_modules/kit/package.json': '{ "name": "kit" }',
      'node_modules/kit/kit.css': '.kit { z-index: 1; background: url(kit.svg) }',
      'node_modules/kit/kit.svg': image(4),
      'src/i.svg': image(3),
      'src/global.css': "@import 'tailwindcss';",
      'src/a.css': "@reference './global.css'; .a { @apply order-5; z-index: 1; background: url(i.svg) }",
      'src/s/s.css': "@import 'kit/kit.css'; .s { z-index: 1 }",
      'src/s/S.jsx':
        "import './s.css'; export default () => <><p id='s' className='s' /><p id='kit' className='kit' /></>;",
      'src/App.jsx': `import './global.css'; import a from './a.css'; import S from './s/S';
        export default () => <><p id="a" className={a.a} /><p id="utility" className="order-6" /><S /></>;`,
      '.gitignore': 'node_modules',
    });
  for (const mode of ['production', 'dev']) {
    await open(page, await app.start(mode));
    const once = { 'z-index': '2' };
    await expectPage(page, {
      a: { ...once, order: '5', image: 3 },
      utility: 6,
      s: once,
      kit: { ...once, image: 4 },
    });
  }
});

test('vite: a watched build follows a partial, and a root inside the project changes no name', async ({
  createApp,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({ ...COUNTER, 'scoped-styles.config.json': '{ "names": "[local]_[hash:6]" }' });
  await app.build();
  const names = () =>
    app
      .built('.css')
      .join()
      .match(/\.a_\w+/g);
  const before = names();
  fs.renameSync(app.at('index.html'), app.at('src/index.html'));
  app.write({ 'src/index.html': ['/src/', '/'], dist: null, ...withConfig("root: 'src'") });
  app.spawn([VITE, 'build', '--watch', '--outDir', path.join(app.folder, 'dist'), '--emptyOutDir']);
  const css = () =>
    Promise.resolve()
      .then(() => app.built('.css').join())
      .catch(String);
  await expect.poll(css).toContain('order:1');
  expect(names()).toEqual(before);
  app.write({ 'src/part.less': '@n: 2;' });
  await expect.poll(css).toContain('order:2');
});

test('vite: a build stops at `cssLoader` and at a broken sheet, and names an unused redirect', async ({
  createApp,
}) => {
  const app = createApp(HOSTS.vite).withCase().write(COUNTER);
  const config = (text) => app.write({ 'scoped-styles.config.json': text });
  await expect(config('{ "cssLoader": { "url": false } }').build()).rejects.toThrow(
    /Vite has no css-loader, so it cannot apply "cssLoader.url"/,
  );
  expect(await config('{ "redirects": [{ "from": "typo.less", "to": false }] }').build()).toContain(
    'the redirect from "typo.less" matched no import',
  );
  await expect(app.write({ 'src/part.less': '@n: @gone;' }).build()).rejects.toThrow(
    /src\/part\.less:1:5: variable @gone is undefined/,
  );
});
