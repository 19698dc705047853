// From umi's pages on styling, and on the options `theme`, `lessLoader`, `cssLoaderModules`, `extraPostCSSPlugins` and `manifest`.
import {
  BARREL,
  EVERYWHERE,
  IMPORT_IN_MODULE,
  LAZY_PAGES,
  LESS,
  POSTCSS,
  PUBLIC_URL,
  withKeys,
  WORKER,
} from './features.mjs';

const THEME = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.less';",
      '<p id="themed" className={s.myBox} /><p id="site-wide" /><Keys of={s} />',
    ),
    'a.less': "@import '~@/theme/part.less'; .my-box { order: @given; top: @top; left: ~`1 + 2 + 'px'` }",
    'part.less': '@given: 0; @top: 2px;',
    '/src/global.less': '#site-wide { order: 202; top: 1px }',
    '/src/overrides.less': '#site-wide { top: 4px }',
  },
  expected: { themed: { order: '201', top: '2px', left: '3px' }, 'site-wide': { order: '202', top: '4px' } },
};

export default {
  'CSS, assets and workers': {
    features: {
      ...EVERYWHERE,
      lazy: LAZY_PAGES,
      barrel: BARREL,
      less: LESS,
      worker: WORKER,
      imports: IMPORT_IN_MODULE,
      postcss: POSTCSS,
      public: PUBLIC_URL,
      theme: THEME,
    },
    setUp: {
      '.umirc.js': [
        'export default {',
        "export default { manifest: {}, theme: { given: '201' }, cssLoaderModules: { exportLocalsConvention: 'camelCase' },",
      ],
    },
    manifests: { 'dist/asset-manifest.json': Object.keys },
  },
};
