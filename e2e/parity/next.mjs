// From Next's pages on CSS, Sass, PostCSS, lazy loading, images, the public folder, and server and client components.
import {
  BARREL,
  EVERYWHERE,
  image,
  IMPORT_IN_MODULE,
  LAZY_PAGES,
  POSTCSS,
  PUBLIC_URL,
  view,
  withKeys,
  WORKER,
} from './features.mjs';

const SERVER_COMPONENT = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.module.css';",
      '<p id="server" className={s.a} /><Keys of={s} />',
    ).replace("'use client';", ''),
    'a.module.css': '.a { order: 201; background: url(./i.svg) }',
    'i.svg': image(6),
  },
  expected: { server: { order: '201', image: 6 } },
};

const DYNAMIC = {
  files: {
    'index.jsx': view(
      "import dynamic from 'next/dynamic'; const Part = dynamic(() => import('./Part.jsx'));",
      '<Part />',
    ),
    'Part.jsx': view("import s from './a.module.scss';", '<p id="dynamic-part" className={s.a} />'),
    'a.module.scss': '.a { order: $given }',
  },
  expected: { 'dynamic-part': 211 },
};

const IMAGES = {
  files: {
    'index.jsx': view(
      "import Image from 'next/image'; import picture from './i.svg'; import s from './a.module.css';",
      '<Image id="picture" src={picture} alt="" className={s.a} />',
    ),
    'a.module.css': '.a { order: 221 }',
    'i.svg': image(7),
  },
  expected: { picture: { order: '221', width: '7px' } },
};

export default {
  'CSS, assets, workers and server components': {
    features: {
      ...EVERYWHERE,
      // Turbopack's modules have no `:export`.
      sass: { ...EVERYWHERE.sass, only: 'next-webpack' },
      lazy: LAZY_PAGES,
      barrel: BARREL,
      worker: WORKER,
      imports: IMPORT_IN_MODULE,
      postcss: POSTCSS,
      public: PUBLIC_URL,
      'server-component': SERVER_COMPONENT,
      dynamic: DYNAMIC,
      images: IMAGES,
    },
    setUp: {
      pages: null,
      'next.config.mjs': [
        'withScopedStyles({',
        "withScopedStyles({ sassOptions: { additionalData: '$given: 211;' },",
      ],
    },
    manifests: { '.next/app-path-routes-manifest.json': Object.keys },
  },
};
