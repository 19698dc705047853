// Resources, tokens, redirects and replacements, with Bootstrap, antd and Arco Design from npm.
const BRAND = { 'background-color': 'rgb(122, 31, 162)' };
const GREEN = { 'background-color': 'rgb(0, 100, 0)' };
const TOKENS = {
  color: 'rgb(255, 171, 171)',
  'font-family': 'Inter, serif',
  order: '1',
  content: '"A <a@b.c>; } p { display: none"',
  display: 'block',
};

export default {
  warnsOnce: /src\/resources\/a\.css: this resource holds a rule/,
  expected: {
    'sass-resource': { order: '20', image: 7, 'z-index': '123' },
    'less-resource': { order: '10', image: 7, 'z-index': '123' },
    'stylus-resource': { order: '10', image: 7 },
    u: { top: '3px' },
    'sass-with': 10,
    'sass-used': 12,
    'sass-imported': 10,
    'sass-indented': 10,
    'sass-again': 20,
    'sass-added': 0,
    'less-ladder': 567,

    'sass-tokens': { ...TOKENS, '--type': 'color' },
    'less-tokens': TOKENS,
    'stylus-tokens': TOKENS,
    'sass-line': 31,
    'less-line': 31,
    'stylus-line': 31,

    'sass-replace': 41,
    'less-replace': { order: '41', 'margin-left': '4px' },
    'stylus-replace': 41,
    'css-replace': 41,

    'to-sass': { order: '21', 'z-index': '9', 'font-family': 'DIN' },
    'to-less': 22,
    'to-stylus': 23,
    'to-css': { order: '24', 'margin-left': '2px' },
    'to-found': 25,
    'to-package': { text: 'eu loud eu quiet' },
    'arco-blanked': { display: 'inline' },
    'arco-kept': { clear: 'both' },

    antd: BRAND,
    bootstrap: BRAND,
  },
  edits: [
    {
      title: 'a resource',
      files: { 'src/resources/a.styl': ['10', '11'] },
      expected: { 'stylus-resource': 11 },
    },
    {
      title: 'a new resource',
      files: { 'src/resources/c.scss': '$added: 1;' },
      expected: { 'sass-added': 51 },
    },
    {
      title: "a redirect's target",
      files: { 'src/redirects/basic-de.less': ['22', '52'] },
      expected: { 'to-less': 52 },
    },
    {
      title: 'what the tokens file imports',
      files: { 'src/theme/brand.js': ['#7a1fa2', '#006400'] },
      expected: { bootstrap: GREEN },
    },
    {
      title: 'a broken tokens file',
      files: { 'src/theme/tokens.ts': ['= 0;', '= ;'] },
      error: /tokens\.ts:3: this file failed to load/,
    },
    {
      title: 'the tokens file mended',
      files: { 'src/theme/tokens.ts': ['= ;', '= 52;'] },
      expected: { 'less-tokens': 53 },
    },
    {
      title: 'a broken resource',
      files: { 'src/resources/b.scss': ['* 2', '* $nothing'] },
      error: /b\.scss:3:\d+: Undefined variable|\[sass\] Undefined variable[^]*b\.scss(\?shared)? 3:\d+/,
    },
    {
      title: 'the resource mended',
      files: { 'src/resources/b.scss': ['$nothing', '3'] },
      expected: { 'sass-resource': 30 },
    },
  ],
  // Apart, since a change of options or tokens drops the whole cache and would hide a missed file.
  rebuilds: [
    {
      files: {
        'src/resources/a.styl': ['10', '11'],
        'src/resources/c.scss': '$added: 1;',
        'src/redirects/basic-de.less': ['22', '52'],
      },
      expected: { 'stylus-resource': 11, 'sass-added': 51, 'to-less': 52 },
    },
    {
      env: { MARKET: 'jp' },
      files: { 'src/theme/brand.js': ['#7a1fa2', '#006400'] },
      expected: { 'to-sass': { 'font-family': 'Meiryo' }, antd: GREEN, bootstrap: GREEN },
    },
  ],
};
