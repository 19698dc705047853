// Small apps that use an older tool and its options, each on a host version where that tool works.
// `page` is how the old tool styles the app, and `gone` lists the packages that init must remove.

const manifest = (build, packages, more = {}) =>
  JSON.stringify({ private: true, scripts: { build }, dependencies: packages, ...more }, null, 2);

const REACT = { react: '18', 'react-dom': '18' };
const CRA = { ...REACT, 'react-scripts': '5.0.1', '@craco/craco': '7.1' };
const WEBPACK = { webpack: '5.102', 'webpack-cli': '6', 'css-loader': '6', 'style-loader': '3' };
const BABEL = { ...REACT, '@babel/core': '7', '@babel/preset-react': '7', 'babel-loader': '9' };
const HTML = '<!doctype html><body><div id="root"></div><script src="main.js"></script></body>';

const render = (imports, view) => `import React from 'react';
import { createRoot } from 'react-dom/client';
${imports}
createRoot(document.getElementById('root')).render(${view});
`;

const cra = (packages, more) => ({
  'package.json': manifest(
    'craco build',
    { ...CRA, ...packages },
    { browserslist: ['last 1 chrome version'], ...more },
  ),
  'public/index.html': '<!doctype html><body><div id="root"></div></body>',
});

export const OLD_APPS = {
  'next-with-less': {
    gone: ['next-with-less', 'less-loader'],
    page: { a: { order: '3', top: '8px', left: '6px', color: 'rgb(1, 2, 3)' } },
    files: {
      'package.json': manifest('next build', {
        ...REACT,
        next: '15.5',
        'next-with-less': '3.0.1',
        'next-compose-plugins': '2',
        less: '4',
        'less-loader': '12',
      }),
      'next.config.js': `const path = require('path');
const withPlugins = require('next-compose-plugins');
const withLess = require('next-with-less');
const theme = require('./theme.json');

const variables = path.resolve('./styles/variables.less');

module.exports = withPlugins(
  [
    [
      withLess,
      {
        lessLoaderOptions: {
          lessOptions: { modifyVars: theme, math: 'always' },
          additionalData: (content) => \`\${content}\\n@import '\${variables}';\`,
        },
      },
    ],
  ],
  { reactStrictMode: true },
);
`,
      'theme.json': '{ "brand": "#010203" }',
      'styles/variables.less': '@gap: 16px;',
      'styles/global.less': '@brand: red; body { color: @brand; }',
      'styles/a.module.less': '@gap: 2px; .a { order: `1 + 2`; top: @gap / 2; left: 6px; }',
      'pages/_app.js': "import '../styles/global.less'; export default ({ Component }) => <Component />;",
      'pages/index.js':
        'import s from \'../styles/a.module.less\'; export default () => <p id="a" className={s.a}>a</p>;',
    },
  },

  'next-plugin-antd-less': {
    gone: ['next-plugin-antd-less'],
    page: {
      button: { 'background-color': 'rgb(1, 2, 3)', 'border-top-left-radius': '7px' },
      a: { order: '1', color: 'rgb(1, 2, 3)', 'z-index': '4', top: '2px' },
    },
    files: {
      'package.json': manifest('next build', {
        ...REACT,
        next: '14.2',
        antd: '4',
        'next-plugin-antd-less': '1.8.0',
        'babel-plugin-import': '1',
      }),
      '.babelrc':
        '{ "presets": ["next/babel"], "plugins": [["import", { "libraryName": "antd", "style": true }]] }',
      'next.config.js': `const withAntdLess = require('next-plugin-antd-less');

module.exports = withAntdLess({
  modifyVars: { '@border-radius-base': '7px' }, // Rounder buttons.
  lessVarsFilePath: './src/styles/variables.less',
  lessVarsFilePathAppendToEndOfContent: false,
  cssLoaderOptions: {},
  transpilePackages: ['antd'],
  nextjs: { localIdentNameFollowDev: true },
  webpack(config) {
    return config;
  },
});
`,
      'src/styles/variables.less': "@import '~antd/lib/style/themes/default.less';\n@primary-color: #010203;",
      // Next itself would take a global sheet only from _app.
      'src/page.less': '#a { top: 2px; }',
      'src/styles/mixins.less': '.ordered() { order: 1; }',
      'src/a.module.less':
        "@import '/src/styles/mixins.less'; .a { .ordered(); color: @primary-color; } p { z-index: 4; }",
      'src/pages/index.js': `import { Button } from 'antd';
import s from '../a.module.less';
import '../page.less';
export default () => <><Button id="button" type="primary">b</Button><p id="a" className={s.a}>a</p></>;`,
    },
  },

  'craco-less': {
    gone: ['craco-less'],
    page: { button: { 'background-color': 'rgb(1, 2, 3)' }, a: { order: '5', class: /^a-module--a$/ } },
    files: {
      ...cra({ 'craco-less': '3.0.1', antd: '4' }),
      'craco.config.js': `const CracoLessPlugin = require('craco-less');

module.exports = {
  plugins: [
    {
      plugin: CracoLessPlugin,
      options: {
        cssLoaderOptions: { modules: { auto: true, localIdentName: '[name]--[local]' } },
        lessLoaderOptions: {
          additionalData: '@n: 5;',
          lessOptions: {
            modifyVars: { '@primary-color': '#010203' },
            javascriptEnabled: true,
          },
        },
      },
    },
  ],
};
`,
      'src/index.less': "@import '~antd/lib/button/style/index.less';",
      'src/a.module.less': '.a { order: @n; }',
      'src/index.js': render(
        "import './index.less'; import s from './a.module.less';",
        '<><button id="button" className="ant-btn ant-btn-primary" /><p id="a" className={s.a}>a</p></>',
      ),
    },
  },

  'craco-css-modules': {
    gone: ['craco-css-modules', 'craco-less', 'craco-sass-resources-loader'],
    page: { a: 1, b: 2, c: 3, global: 4 },
    files: {
      ...cra(
        {
          'craco-css-modules': '1.0.6',
          // With the latest webpack, the plugin makes no modules.
          webpack: '5.102',
          'craco-less': '3.0.1',
          'craco-sass-resources-loader': '1.1.0',
          sass: '1',
        },
        // That plugin names an old craco and an old react-scripts as its peers.
        { overrides: { 'craco-sass-resources-loader': { '@craco/craco': '7.1', 'react-scripts': '5.0.1' } } },
      ),
      'craco.config.js': `module.exports = {
  plugins: [
    { plugin: require('craco-less') },
    { plugin: require('craco-sass-resources-loader'), options: { resources: './src/shared.scss' } },
    { plugin: require('craco-css-modules') },
  ],
};
`,
      'src/shared.scss': '$n: 3;',
      'src/a.css': '.box { order: 1; }',
      'src/b.less': '.box { order: 2; }',
      'src/c.scss': '.box { order: $n; }',
      'src/index.css': '.box { order: 4; }',
      'src/index.js': render(
        "import './index.css'; import a from './a.css'; import b from './b.less'; import c from './c.scss';",
        '<><p id="a" className={a.box} /><p id="b" className={b.box} /><p id="c" className={c.box} /><p id="global" className="box" /></>',
      ),
    },
  },

  'babel-plugin-react-css-modules': {
    gone: ['babel-plugin-react-css-modules'],
    page: {
      a: { order: '1', 'z-index': '9' },
      row: { order: '2', top: '3px' },
      cell: 4,
      link: { 'attribute:data-active': 'card__on' },
    },
    files: {
      'package.json': manifest('webpack', {
        ...WEBPACK,
        ...BABEL,
        sass: '1',
        'sass-loader': '13',
        'postcss-scss': '2',
        'babel-plugin-react-css-modules': '5.2.6',
      }),
      '.babelrc': `{
  "presets": ["@babel/preset-react"],
  "plugins": [
    ["react-css-modules", {
      "generateScopedName": "[name]__[local]",
      "filetypes": { ".scss": { "syntax": "postcss-scss" } },
      "exclude": "global",
      "attributeNames": { "activeStyleName": "activeClassName" },
      "handleMissingStyleName": "warn",
      "webpackHotModuleReloading": true
    }]
  ]
}
`,
      'webpack.config.js': `const modules = { localIdentName: '[name]__[local]' };

module.exports = {
  mode: 'production',
  module: {
    rules: [
      { test: /\\.js$/, exclude: /node_modules/, use: 'babel-loader' },
      { test: /global\\.css$/, use: ['style-loader', 'css-loader'] },
      {
        test: /\\.s?css$/,
        exclude: /global/,
        use: ['style-loader', { loader: 'css-loader', options: { modules } }, 'sass-loader'],
      },
    ],
  },
};
`,
      'dist/index.html': HTML,
      'src/global.css': '.card { z-index: 9; }',
      'src/card.css': '.card { order: 1; } .on { order: 0; }',
      'src/grid.scss': '.row { order: 2; } .cell { order: 4; }',
      'src/table.css': '.row { top: 3px; } .cell { order: 5; }',
      'src/Card.js': `import React from 'react';
import './card.css';
const Link = ({ activeClassName }) => <i id="link" data-active={activeClassName} />;
export default () => <p id="a" className="card" styleName="card"><Link activeStyleName="on" /></p>;`,
      'src/Grid.js': `import React from 'react';
import grid from './grid.scss';
import table from './table.css';
export default ({ on }) => <p id="row" styleName="grid.row table.row"><i id="cell" styleName={on ? 'grid.cell' : 'table.cell'} /></p>;`,
      'src/index.js': render(
        "import './global.css'; import Card from './Card'; import Grid from './Grid';",
        '<><Card /><Grid on /></>',
      ),
    },
  },

  '@dr.pogodin/babel-plugin-react-css-modules': {
    gone: ['@dr.pogodin/babel-plugin-react-css-modules'],
    page: { a: { order: '1', 'z-index': '9' } },
    files: {
      ...cra({ '@dr.pogodin/babel-plugin-react-css-modules': '6.13', webpack: '5.102' }),
      'craco.config.js': `const { generateScopedNameFactory, getLocalIdent } = require('@dr.pogodin/babel-plugin-react-css-modules/utils');

const NAME = '[local]_[hash:base64:5]';

module.exports = {
  babel: {
    plugins: [
      [
        '@dr.pogodin/react-css-modules',
        { generateScopedName: generateScopedNameFactory(NAME), autoResolveMultipleImports: true },
      ],
    ],
  },
  style: {
    css: {
      loaderOptions: (options) =>
        options.modules.mode === 'local' ? { ...options, modules: { getLocalIdent, localIdentName: NAME } } : options,
    },
  },
};
`,
      'src/index.css': '.plain { z-index: 9; }',
      'src/a.module.css': '.card { order: 1; }',
      'src/index.js': render(
        "import './index.css'; import './a.module.css';",
        '<p id="a" className="plain" styleName="card" />',
      ),
    },
  },

  'style-resources-loader': {
    gone: ['style-resources-loader'],
    page: { a: { order: '2', 'z-index': '7' } },
    files: {
      'package.json': manifest('webpack --config config/webpack.prod.js', {
        ...WEBPACK,
        less: '4',
        'less-loader': '12',
        stylus: '0.64',
        'stylus-loader': '8',
        'style-resources-loader': '1.5.0',
        'webpack-merge': '6',
      }),
      'config/webpack.prod.js': `const { merge } = require('webpack-merge');
const common = require('./webpack.common');

module.exports = merge(common, { mode: 'production' });
`,
      'config/webpack.common.js': `const path = require('path');

const shared = (name) => path.resolve(__dirname, '../src/shared', name);

module.exports = {
  module: {
    rules: [
      {
        test: /\\.less$/,
        use: [
          'style-loader',
          'css-loader',
          'less-loader',
          {
            loader: 'style-resources-loader',
            options: { patterns: [shared('*.less')], injector: 'append', globOptions: { ignore: ['**/old.less'] } },
          },
        ],
      },
      { test: /\\.styl$/, use: ['style-loader', 'css-loader', 'stylus-loader'] },
      { test: /\\.styl$/, loader: 'style-resources-loader', options: { patterns: './src/shared/sizes.styl' } },
    ],
  },
};
`,
      'dist/index.html': HTML.replace('id="root"', 'id="a"'),
      'src/shared/a.less': '@n: 2;',
      'src/shared/old.less': '@n: 3;',
      'src/shared/sizes.styl': 'level = 7',
      'src/a.less': '@n: 1; #a { order: @n; }',
      'src/b.styl': '#a\n  z-index level',
      'src/index.js': "import './a.less'; import './b.styl';",
    },
  },

  'sass-resources-loader': {
    gone: ['sass-resources-loader'],
    page: { a: { order: '3', top: '4px', 'z-index': '6' } },
    files: {
      'package.json': manifest('next build --webpack', {
        react: '19',
        'react-dom': '19',
        next: '16',
        sass: '1',
        'sass-resources-loader': '2.2.5',
      }),
      'next.config.mjs': `import path from 'node:path';

export default {
  webpack(config) {
    for (const { oneOf = [] } of config.module.rules) {
      oneOf.forEach((rule) => {
        if (String(rule.test).includes('scss') && Array.isArray(rule.use)) {
          rule.use.push({
            loader: 'sass-resources-loader',
            options: {
              hoistUseStatements: true,
              resources: [path.join(import.meta.dirname, 'styles/variables.scss'), './styles/mixins/*.scss'],
            },
          });
        }
      });
    }
    return config;
  },
};
`,
      // Its sheets have these modules too, since the loader pastes it into them.
      'styles/variables.scss': "@use 'sass:list';\n@use '../styles/levels' as *;\n$gap: 8px;",
      'styles/_levels.scss': '$levels: 5, 6;',
      'styles/mixins/order.scss': '@mixin third { order: 3; }',
      'app/a.module.scss':
        "@use 'sass:math';\n.a { @include third; top: math.div($gap, 2); z-index: list.nth($levels, 2); }",
      'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/page.js':
        'import s from \'./a.module.scss\'; export default () => <p id="a" className={s.a}>a</p>;',
    },
  },
};
