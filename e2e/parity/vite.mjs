// From Vite's pages on features, static assets, shared options, SSR and backend integration.
import { HOSTS } from '../support/hosts.mjs';
import {
  BARREL,
  EVERYWHERE,
  image,
  IMPORT_IN_MODULE,
  LAZY_PAGES,
  LESS,
  POSTCSS,
  PUBLIC_URL,
  SERVER_ENTRY,
  serverAgrees,
  view,
  withKeys,
  WORKER,
} from './features.mjs';

const config = (text) => ({ 'vite.config.mjs': ['export default {', `export default { ${text},`] });

const QUERIES = {
  files: {
    'index.jsx': view(
      `import s from './a.module.less'; import inline from './a.module.less?inline'; import raw from './b.scss?raw';
      import url from './b.scss?url'; import whole from './c.less?url&no-inline';`,
      `<style>{inline.replaceAll('201', '202')}</style><p id="inline" className={s.a} /><p id="raw">{raw}</p>
      <link rel="stylesheet" href={url} /><link rel="stylesheet" href={whole} /><p id="url" className="url whole" />`,
    ),
    'a.module.less': ".a { composes: base from './base.module.css'; order: 201 }",
    'base.module.css': '.base { top: 1px }',
    'b.scss': '.url { order: 202 + 1 }',
    'c.less': '.whole { top: (1px + 1) }',
  },
  expected: {
    inline: { order: '202', top: '1px' },
    raw: { text: '.url { order: 202 + 1 }' },
    url: { order: '203', top: '2px' },
  },
};

const EXPORTS = {
  files: {
    'index.jsx': withKeys(
      "import * as all from './a.module.css'; import { box } from './a.module.css'; const found = import.meta.glob('./glob/*.module.css', { eager: true, import: 'default' });",
      `<p id="named" className={box} /><p id="glob" className={found['./glob/g.module.css'].g} /><Keys of={all} /><Keys of={all.default} />`,
    ),
    'a.module.css':
      "@value gap from './sizes.css'; @value tone: red; .box { order: 211; top: gap; color: tone } #anchor { top: 0 }",
    'sizes.css': '@value gap: 4px;',
    'glob/g.module.css': '.g { order: 212 }',
  },
  expected: { named: { order: '211', top: '4px' }, glob: 212 },
};

const STYLUS = {
  files: {
    'index.jsx': view("import s from './a.module.styl';", '<p id="stylus-module" className={s.a} />'),
    'a.module.styl': "@import 'part'\n.a\n  order $n + 1",
    'part.styl': '$n = 220',
  },
  expected: { 'stylus-module': 221 },
};

const RESOLUTION = {
  files: {
    'index.jsx': view(
      "import './a.scss'; import './b.less'; import './nested/c.scss';",
      '<p id="resolved" className="by-root by-export by-variable by-paths" />',
    ),
    'a.scss': "@use '/src/resolution/parts/root'; @use 'modes/theme'; .by-export { top: theme.$top }",
    'parts/_root.scss': ".by-root { order: 231; list-style-image: url('./i.svg') }",
    'parts/i.svg': image(2),
    'b.less': "@images: './images'; @import 'parts/variable';",
    'parts/variable.less': '.by-variable { background: url("@{images}/i.svg") }',
    'images/i.svg': image(6),
    'nested/tsconfig.json':
      '{ "compilerOptions": { "paths": { "@/*": ["./*"] } }, "include": ["*", "c.scss"] }',
    'nested/c.scss': "@use '@/near'; .by-paths { left: near.$left }",
    'nested/near.scss': '$left: 2px;',
    '/src/near.scss': '$left: 9px;',
    '/node_modules/modes/package.json':
      '{ "name": "modes", "exports": { "./theme": { "production": "./built.scss", "default": "./draft.scss" } } }',
    '/node_modules/modes/built.scss': '$top: 1px;',
    '/node_modules/modes/draft.scss': '$top: 9px;',
  },
  expected: { resolved: { order: '231', top: '1px', left: '2px', image: 6 } },
};

const PAGE = {
  files: {
    'index.jsx': view('', '<p id="in-page" className="linked styled" />'),
    'linked.scss': '.linked { order: 240 + 1 }',
    'styled.less': '.styled { top: (1px + 1) }',
    'inline.module.css': '#inline-script, .a { order: 242 }',
    '/index.html': `<!doctype html><link rel="stylesheet" href="/src/page/linked.scss"><style>@import './src/page/styled.less';</style>
      <body><p id="from-script"></p><script type="module" src="/src/index.js"></script>
      <script type="module">import s from './src/page/inline.module.css'; document.getElementById('from-script').className = s.a;</script>`,
  },
  expected: { 'in-page': { order: '241', top: '2px' }, 'from-script': 242 },
};

/** The page gets its classes from a worker, which has a build of its own. */
const WORKER_MODULE = {
  files: {
    'index.jsx': WORKER.files['index.jsx']
      .replace(
        '<p id="worker-text">{text}</p>',
        '<><p id="from-worker" className={text} /><p className={s.a} /></>',
      )
      .replace('import {', "import s from './a.module.scss'; import {"),
    'worker.js': "import s from './a.module.scss'; postMessage(s.a);",
    'a.module.scss': '.a { order: 250 + 1 }',
  },
  expected: { 'from-worker': 251 },
};

/** A plugin of the user's changes the source, and one of PostCSS's adds a class. */
const PLUGINS = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.module.scss';",
      '<p id="plugged" className={s.a + " " + s.added} /><Keys of={s} />',
    ),
    'a.module.scss': '.a { order: PLACEHOLDER } @add;',
  },
  expected: { plugged: { order: '261', top: '1px' } },
};

const VUE = {
  files: {
    'index.jsx': view(
      "import { createApp } from 'vue'; import Box from './Box.vue';",
      '<div ref={(element) => void (element && createApp(Box).mount(element))} />',
    ),
    'Box.vue': `<template><p id="vue-box" class="plain" :class="[$style.a, other.a]" /></template>
      <style lang="less" scoped>.plain { order: (270 + 1) }</style>
      <style lang="scss" module>.a { top: 1px + 1 }</style><style module="other">.a { left: 3px }</style>`,
  },
  expected: { 'vue-box': { order: '271', top: '2px', left: '3px' } },
};

const MODULE_SETTINGS = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.module.css'; import g from './global.module.css';",
      '<p id="settings" className={[s.myBox, "wide", g.local, "bare"].join(" ")} /><Keys of={s} /><Keys of={g} />',
    ),
    'a.module.css': '.my-box { order: 281 } :global(.wide) { top: 1px }',
    'global.module.css': '.bare { left: 2px } :local(.local) { right: 3px }',
  },
  expected: { settings: { order: '281', top: '1px', left: '2px', right: '3px' } },
};

const LIGHTNING = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.module.css';",
      '<div id="outer" className={s.outer}><p id="inner" className={s.inner + " header"} /></div><Keys of={s} />',
    ),
    'a.module.css': `.outer { --gap: 5px; display: grid; grid-template-areas: "header"; order: 291 }
      .inner { grid-area: header; top: var(--gap); left: var(--side from './sizes.module.css', 6px); & b { order: 292 } }`,
    'sizes.module.css': ':root { --side: 7px }',
  },
  expected: { outer: { order: '291', '--gap': '' }, inner: { top: '5px' } },
};

const keysOf = Object.keys;

export default {
  'CSS, assets, workers, SSR and a backend': {
    features: {
      ...EVERYWHERE,
      lazy: LAZY_PAGES,
      barrel: BARREL,
      less: LESS,
      worker: WORKER,
      imports: IMPORT_IN_MODULE,
      queries: QUERIES,
      exports: EXPORTS,
      stylus: STYLUS,
      resolution: RESOLUTION,
      page: PAGE,
      'worker-module': WORKER_MODULE,
      postcss: POSTCSS,
      public: PUBLIC_URL,
    },
    setUp: {
      ...config(
        "resolve: { tsconfigPaths: true }, worker: { format: 'es' }, build: { manifest: true, rolldownOptions: { input: process.argv.includes('--ssr') ? undefined : ['index.html', 'src/backend.scss'] } }",
      ),
      'src/backend.scss': '.backend { order: 298 + 1 }',
      'src/server.jsx': SERVER_ENTRY,
      // Vite reads no config by this name.
      'postcss.config.json': '{',
    },
    manifests: { 'dist/.vite/manifest.json': keysOf },
    async read(app, page) {
      await app.run([HOSTS.vite.build[0], 'build', '--ssr', 'src/server.jsx', '--outDir', 'out']);
      await serverAgrees(app, page, './out/server.mjs');
    },
  },
  'plugins, Vue and the settings for modules': {
    features: { plugins: PLUGINS, vue: VUE, 'module-settings': MODULE_SETTINGS },
    setUp: {
      'vite.config.mjs': `import fs from 'node:fs'; import react from '@vitejs/plugin-react'; import vue from '@vitejs/plugin-vue';
        import { scopedStyles } from 'scoped-style-presets/vite';
        const seen = (what) => fs.appendFileSync('seen.txt', what.replace(import.meta.dirname, '') + '\\n');
        const fill = { name: 'fill', enforce: 'pre', transform: (code, id) => (id.endsWith('.scss') ? code.replace('PLACEHOLDER', '261') : null) };
        const add = { postcssPlugin: 'add', Once(root, { result, parse }) {
          seen('from ' + result.opts.from.replace(/&scoped=\\w+/, ''));
          root.walkAtRules('add', (rule) => void rule.replaceWith(parse('.added { top: 1px }', { from: result.opts.from })));
        } };
        const modules = { localsConvention: 'camelCaseOnly', globalModulePaths: [/global\\.module/], exportGlobals: true, getJSON: (file, names) => seen(file + ' ' + Object.keys(names).sort()) };
        export default { plugins: [react(), vue(), fill, scopedStyles()], css: { modules, postcss: { plugins: [add] } }, build: { cssCodeSplit: false } };`,
    },
    read: (app) => app.read('seen.txt').split('\n').sort(),
  },
  'Lightning CSS': {
    features: {
      modules: EVERYWHERE.modules,
      lazy: LAZY_PAGES,
      barrel: BARREL,
      less: LESS,
      lightning: LIGHTNING,
    },
    setUp: config(
      "css: { transformer: 'lightningcss', lightningcss: { cssModules: { dashedIdents: true } } }",
    ),
  },
};
