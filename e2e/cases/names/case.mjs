// Directory scope, class attributes, `names`, `modules` and modern CSS. Each run has a folder of its own, and the names are exact.
import { createHash } from 'node:crypto';

const SCOPE = `button-${createHash('md5').update('src/button').digest('hex').slice(0, 10)}-`;

export default {
  pagesOnly: true,
  buildWarnsOnce: /scoped-styles adopt/,
  expected: {
    'scope-own': { class: `${SCOPE}foo unknown app-shell`, order: '1', 'margin-left': '1px' },
    'scope-partial': { class: `${SCOPE}from-partial`, order: '2' },
    'scope-css-import': { class: `${SCOPE}from-css`, order: '3', image: 7 },
    'scope-dynamic': { class: `${SCOPE}flex ${SCOPE}btn-lg`, display: 'flex', order: '4' },
    top: 5,
    'scope-text': { content: '".foo"', image: 7, 'animation-name': 'spin' },
    'scope-global': { class: 'outside', order: '6' },
    'scope-package': { class: `kit ${SCOPE}mine`, order: '7', 'margin-left': '7px' },
    'scope-sibling': { class: `${SCOPE}foo`, order: '1' },
    'scope-importer': { class: `${SCOPE}foo`, order: '1' },
    'scope-outsider': { class: 'foo', order: '0' },
    'scope-added': { class: 'added' },

    'name-function': { class: '_404-main-content', order: '11' },
    'name-export': { class: '_404-main-content' },
    'name-bound': { class: '_404-main-content mainContent' },
    'name-auto': { class: '_404-auto', order: '13' },
    'name-default': { class: 'hashed-module_box_cbb7b3', order: '14' },
    'name-keyframes': { 'animation-name': '_404-spin', text: '_404-spin', image: 7 },
    'name-globals': { class: 'ant-x', order: '12', 'margin-left': '3px' },
    'name-mode': { order: '15', 'margin-left': '5px' },
    'mode-icss': { class: 'plain-icss', order: '16', text: '4px' },
    'mode-pure': 17,
    'label-none': { class: /^first-module_row_\w+ cell:second row$/, order: '18' },
    'label-literal': { order: '19', 'margin-left': '1px' },
    'label-dynamic': { order: '19', 'margin-left': '1px' },

    'prop-plain': { order: '21', 'margin-left': '2px', 'attribute:cx': null },
    'prop-merged': { order: '21', 'margin-left': '2px', 'margin-top': '16px', class: /^outer \S+ \S+$/ },
    'prop-spread': { class: 'b Prop-module_a_22db56', order: '21' },
    'prop-svg': { 'attribute:cx': '5', class: null },
    'prop-ignored': { text: 'a' },
    attribute: 21,

    'modern-layer': 40,
    'modern-scope': 41,
    'modern-within': 42,
    'modern-beyond': 0,
    'modern-property': 43,
    'modern-container': 44,
    'modern-nested': 45,
    'modern-starting': 46,
    'modern-transition': { text: '47,52,true' },
    'modern-quoted': 48,
    'modern-auto': { order: '49', 'animation-name': /^modern-module_plain_/ },
    'modern-escaped': 50,
    'modern-folder': 51,
  },
  edits: [
    {
      title: 'a sheet added to a folder by a new script',
      files: {
        'src/button/added.less': '.added { order: 31; }',
        'src/button/added.js': "import './added.less';",
        'src/App.jsx': ['import', "import './button/added';\nimport"],
      },
      expected: { 'scope-added': { class: `${SCOPE}added`, order: '31' } },
    },
    {
      title: 'a class added to a scope',
      files: { 'src/button/button.styl': ['.foo', '.unknown\n  margin-top 3px\n.foo'] },
      expected: { 'scope-own': { 'margin-top': '3px' } },
    },
    {
      title: "a scope's sheet broken",
      files: { 'src/button/packaged.scss': ['kit.framed;', 'kit.gone;'] },
      error: /packaged\.scss:3:\d+: Undefined mixin|\[sass\] Undefined mixin[^]*packaged\.scss 3:\d+/,
    },
    {
      title: 'the sheet mended',
      files: { 'src/button/packaged.scss': ['@include kit.gone;', 'margin-left: 8px;'] },
      expected: { 'scope-package': { 'margin-left': '8px' } },
    },
    {
      title: 'the sheet taken out again',
      files: {
        'src/App.jsx': ["import './button/added';\n", ''],
        'src/button/added.js': null,
        'src/button/added.less': null,
      },
      expected: { 'scope-added': { class: 'added', order: '0' } },
    },
  ],
  rebuilds: [
    {
      files: {
        'src/button/selectors.css': ['.flex', '.added { order: 31; }\n.flex'],
        'src/shared/second.module.less': ['.row', '.cell { margin-top: 5px; }\n.row'],
      },
      expected: { 'scope-added': 31, 'label-none': { 'margin-top': '5px' } },
    },
  ],
};
