// From Create React App's pages on sheets, modules, Sass, the CSS reset, images, the public folder, code splitting and workers.
import { BARREL, EVERYWHERE, image, IMPORT_IN_MODULE, LAZY_PAGES, view, WORKER } from './features.mjs';

const SASS_PATHS = {
  files: {
    'index.jsx': view("import './a.scss';", '<p id="sass-paths-box" className="by-tilde by-partial" />'),
    'a.scss': "@use '~sizes/sizes'; @use 'parts/part'; .by-tilde { order: sizes.$n }",
    'parts/_part.scss': '.by-partial { background: url(./i.png) }',
    'parts/i.png': Buffer.from(
      'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
      'base64',
    ),
    '/node_modules/sizes/package.json': '{ "name": "sizes" }',
    '/node_modules/sizes/_sizes.scss': '$n: 201;',
  },
  expected: { 'sass-paths-box': { order: '201', image: 1 } },
};

const RESET_AND_SVG = {
  files: {
    'index.jsx': view(
      "import './a.css'; import { ReactComponent as Icon } from './i.svg'; import s from './b.module.css';",
      '<sub id="reset-box" /><Icon id="icon" className={s.icon} />',
    ),
    'a.css': '@import-normalize; #reset-box { order: 211 }',
    'b.module.css': '.icon { order: 212 }',
    'i.svg': image(6),
  },
  expected: { 'reset-box': 211, icon: 212 },
};

export default {
  'CSS, assets and workers': {
    features: {
      ...EVERYWHERE,
      lazy: LAZY_PAGES,
      barrel: BARREL,
      worker: WORKER,
      imports: IMPORT_IN_MODULE,
      'sass-paths': SASS_PATHS,
      reset: RESET_AND_SVG,
    },
    manifests: { 'build/asset-manifest.json': (manifest) => Object.keys(manifest.files) },
  },
};
