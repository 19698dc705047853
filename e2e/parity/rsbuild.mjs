// From Rsbuild's pages on CSS, CSS Modules, static assets, path aliases, workers, SSR and the manifest.
import {
  BARREL,
  EVERYWHERE,
  IMPORT_IN_MODULE,
  LAZY_PAGES,
  LESS,
  POSTCSS,
  SERVER_ENTRY,
  serverAgrees,
  view,
  withKeys,
  WORKER,
} from './features.mjs';

const config = (text) => ({
  'rsbuild.config.mjs': [
    'export default { plugins: [',
    `import { pluginLess } from '@rsbuild/plugin-less';\nexport default { ${text}, plugins: [pluginLess(), `,
  ],
});

const QUERIES = {
  files: {
    'index.jsx': view(
      "import inline from './a.module.css?inline'; import less from './b.module.less?inline'; import raw from './c.scss?raw'; import url from './c.scss?url';",
      '<style>{inline + less}</style><p id="raw">{raw}</p><link rel="stylesheet" href={url} /><p id="queried" className="inline inline-less url" />',
    ),
    'a.module.css': '.inline { top: 1px }',
    'b.module.less': '.inline-less { left: (1px + 1) }',
    'c.scss': '.url { order: 200 + 1 }',
  },
  expected: { raw: { text: '.url { order: 200 + 1 }' }, queried: { order: '201', top: '1px', left: '2px' } },
};

/** `@` is in both `alias` and `paths`. */
const PATHS = {
  files: {
    'index.jsx': view("import s from './a.module.less';", '<p id="by-paths" className={s.a} />'),
    'a.module.less': "@import '@/v.less'; .a { order: @n }",
    'typed/v.less': '@n: 211;',
    'aliased/v.less': '@n: 212;',
    '/tsconfig.app.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/paths/typed/*"] } } }',
  },
  expected: { 'by-paths': 211 },
};

const MODULE_SETTINGS = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.m.css'; import { myBox } from './a.m.css'; import './b.module.css';",
      '<p id="settings" className={[myBox, "bare", "by-name"].join(" ")} /><Keys of={s} />',
    ).replace('import s from', 'import * as s from'),
    'a.m.css': ':local(.my-box) { order: 221 } .bare { top: 1px }',
    'b.module.css': '.by-name { order: 222; left: 2px } :local(.stays) { top: 0 }',
  },
  expected: { settings: { top: '1px', left: '2px' } },
};

const AS_TEXT = {
  files: {
    'index.jsx': view(
      "import a from './a.css'; import b, { box } from './b.module.css'; import url from './c.css?url';",
      '<style>{a + b}</style><link rel="stylesheet" href={url} /><p id="text" className={"plain linked " + box} />',
    ),
    'a.css': '.plain { top: 1px }',
    'b.module.css': '.box { left: 2px }',
    'c.css': '.linked { order: 231 }',
  },
  expected: { text: { order: '231', top: '1px', left: '2px' } },
};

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
      paths: PATHS,
      postcss: POSTCSS,
    },
    setUp: {
      ...config(`resolve: { alias: { '@': './src/paths/aliased' } }, source: { tsconfigPath: './tsconfig.app.json' },
        environments: {
          web: { output: { manifest: true } },
          node: { source: { entry: { index: './src/server.jsx' } }, output: { target: 'node', distPath: 'server', filename: { js: 'index.mjs' } } },
        }`),
      'src/server.jsx': SERVER_ENTRY,
    },
    manifests: { 'dist/manifest.json': ({ allFiles, entries }) => [...allFiles, ...Object.keys(entries)] },
    read: (app, page) => serverAgrees(app, page, './server/index.mjs'),
  },
  'the settings for modules': {
    features: { 'module-settings': MODULE_SETTINGS },
    setUp: config(
      "output: { cssModules: { auto: /\\.m\\.css$/, mode: 'global', exportGlobals: true, namedExport: true, exportLocalsConvention: 'camelCaseOnly' } }",
    ),
  },
  'sheets as text': {
    features: { 'as-text': AS_TEXT },
    setUp: config(
      "tools: { cssLoader: { exportType: 'string' } }, output: { cssModules: { namedExport: true } }",
    ),
  },
};
