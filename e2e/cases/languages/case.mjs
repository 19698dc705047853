// Languages, the import table, CSS Modules and class strings, with no option but the Less compiler's own.
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** Written here, since Git and editors would not keep these as they are. */
const saved = {
  'src/saved/Saved.jsx': `\ufeff${[
    "import './bom.module.less';",
    "import './utf16.scss';",
    "import utf16 from './utf16.css';",
    "import './cr.styl';",
    "import './A.LESS';",
    "import './empty.less';",
    "import empty from './empty.styl';",
    "import charset from './charset.scss';",
    "import odd from './[a] (b) & 按钮/odd.less';",
    'export default () => <section>',
    '<p id="saved-bom" className="bom" /><p id="saved-utf16" className="utf16" />',
    '<p id="saved-utf16-module" className={utf16.box} /><p id="saved-cr" className="cr" />',
    '<p id="saved-capitals" className="capitals" /><p id="saved-empty">{String(empty.x)}</p>',
    '<p id="saved-charset" className={charset.box} /><p id="saved-path" className={odd.box} />',
    '</section>;',
  ].join('\r\n')}`,
  'src/saved/bom.module.less': '\ufeff.bom {\r\n  order: 61;\r\n}\r\n',
  'src/saved/utf16.scss': utf16('.utf16 { order: 62; }'),
  'src/saved/utf16.css': utf16('.box { order: 63; }').swap16(),
  'src/saved/cr.styl': '.cr\r  order 64\r',
  'src/saved/A.LESS': '.capitals { order: 65; }',
  'src/saved/empty.less': '',
  'src/saved/empty.styl': '',
  'src/saved/charset.scss': '@charset "utf-8";\n.box::before { content: "é按"; }',
  'src/saved/[a] (b) & 按钮/odd.less': "@import 'parts/part';",
  'src/saved/[a] (b) & 按钮/parts/part.less': ".box { order: 66; background: url('a b.svg'); }",
  'src/saved/[a] (b) & 按钮/parts/a b.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="5" height="5"/>',
};

const perLanguage = ['less', 'scss', 'styl'].flatMap((name) => [
  [`${name}-own`, 1],
  [`${name}-partial`, { order: '2', image: 7 }],
  [`${name}-package`, 3],
  [`${name}-tilde`, 4],
  [`${name}-alias`, 5],
]);

const IMPORTS = [
  'default',
  'namespace',
  'named',
  'reexported',
  'required',
  'required-default',
  'wrapped',
  'aliased',
  'packaged',
  'queried',
  'host-required',
];
const CARD = '\\S*card\\S*';

export default {
  files: saved,
  expected: {
    ...Object.fromEntries(perLanguage),
    'less-package': { order: '3', image: 9 },
    'css-own': 1,
    'css-partial': { order: '2', image: 7 },
    'css-tilde': 4,
    'less-module': { order: '11', image: 7 },
    'scss-module': 12,
    'sass-module': 13,
    'styl-module': { order: '14', image: 7 },
    'stylus-module': 15,

    ...Object.fromEntries(IMPORTS.map((name, index) => [`import-${name}`, 21 + index])),
    'import-both-module': { order: '32', class: /^(?!both$)/ },
    'import-both-global': 32,
    'import-bare-require': 33,
    'import-dynamic-global': 34,
    'import-dynamic-module': 35,
    'import-no-leak': 0,

    cascade: 42,
    client: 41,
    export: { order: '43', text: '["box","c"] red', image: 7 },
    value: {
      color: 'rgb(255, 0, 0)',
      'margin-left': '6px',
      text: 'red 6px',
      'animation-name': /.spin|spin./,
    },
    composes: { order: '44', 'margin-left': '8px' },
    global: { order: '45', 'margin-left': '3px' },
    animated: { 'animation-name': /.fade|fade./ },

    'string-unknown': {
      order: '51',
      class: new RegExp(`^${CARD} hover:bg-red md:w-\\[10px\\] constructor$`),
    },
    'string-lines': { order: '51', class: /^\S+ \[&>a\]:x &amp;$/ },
    'string-suffix': 52,
    'string-loop': 54,
    'string-later': 55,
    'string-compare': 51,
    'string-label': { order: '56', class: /^\S+ row card card:layout$/ },
    'string-helper': { order: '51', 'margin-left': '1px', 'margin-top': '2px' },
    'string-variable': 51,
    'string-nothing': { class: null },
    'string-others': { class: 'tone pulse top host-pulse host-top' },
    'string-classes': { 'margin-left': '1px', class: /^\S+$/ },
    'string-lookup': { order: '57', 'margin-left': '1px' },
    'string-styles-of': { order: '57', class: /^\S+ other$/ },
    'string-function': 51,
    'string-late': { class: 'late' },
    'child-plain': { class: 'title' },
    'child-helper': { order: '0', 'margin-left': '2px', class: / title$/ },
    'child-template': { order: '0', 'margin-left': '2px', class: / title$/ },

    antd: { 'background-color': 'rgb(122, 31, 162)' },
    arco: { height: '32px' },
    bootstrap: { 'font-weight': '700', 'white-space': 'nowrap' },

    'saved-bom': 61,
    'saved-utf16': 62,
    'saved-utf16-module': 63,
    'saved-cr': 64,
    'saved-capitals': 65,
    'saved-empty': { text: 'undefined' },
    'saved-charset': { content: '"é按"' },
    'saved-path': { order: '66', image: 5 },
  },
  edits: [
    {
      title: 'a global sheet',
      files: { 'src/languages/main.styl': ['0 + 1', '71'] },
      expected: { 'styl-own': 71 },
    },
    {
      title: 'a partial',
      files: { 'src/strings/card-parts.less': ['1px', '9px'] },
      expected: { 'string-variable': { 'padding-left': '9px' } },
    },
    {
      title: 'a class that the script already had',
      files: { 'src/strings/card.module.less': ['.on', '.late { order: 72; }\n.on'] },
      expected: { 'string-late': 72 },
    },
    {
      title: 'a broken sheet',
      files: { 'src/strings/card-parts.less': ['9px', '@nothing'] },
      error: /@nothing is undefined/,
    },
    {
      title: 'the sheet mended',
      files: { 'src/strings/card-parts.less': ['@nothing', '4px'] },
      expected: { 'string-variable': { 'padding-left': '4px' } },
    },
    {
      title: 'a broken script',
      files: { 'src/strings/Child.jsx': ['return (', 'return (('] },
      error: /Child\.jsx:\d+:\d+: syntax error/,
    },
    {
      title: 'the script mended',
      files: {
        'src/strings/Child.jsx': ['return ((\n    <>', 'return (\n    <><p id="mended" className="title" />'],
      },
      expected: { mended: 99 },
    },
  ],
  rebuilds: [
    {
      files: { 'src/strings/card.module.less': ['.on', '.late { order: 72; }\n.on'] },
      expected: { 'string-late': 72 },
    },
  ],
};
