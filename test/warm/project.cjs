// Generated projects, and the edits that can be made to them. Every value in a sheet comes by another way.
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');

const less = (name) => (n) => `@${name}: ${n}; .from-${name}-${n % 3} { top: 0 }`;
const sass = (name) => (n) => `$${name}: ${n};`;
const stylus = (name) => (n) => `${name} = ${n}`;
const css = (n) => `.base { order: ${n} } .extra-${n % 3} { top: 0 }`;
const image = (n) => `<svg xmlns="http://www.w3.org/2000/svg" width="${n}" height="${n}"/>`;
const json = (n) => `{ "data": ${n} }`;
const script = (n) => `module.exports = ${n};`;

/** Files that stand for each other, the one that is found first at the front. The last exists at the start. */
const RIVALS = [
  [less('near'), 'app/src/near.less', 'app/lib/near.less', 'app/far/near.less'],
  [less('look'), 'app/looks/0/look.less'],
  [less('look'), 'app/looks/1/look.less'],
  [less('own'), 'app/src/@own/own.less', 'app/looks/0/own.less'],
  [less('own'), 'app/looks/1/own.less'],
  [less('linked'), 'app/looks/0/linked.less'],
  [less('linked'), 'app/looks/1/linked.less'],
  [less('above'), 'shared/above.less'],
  [less('brand'), 'app/src/node_modules/brand/v.less', 'node_modules/.store/0/node_modules/brand/v.less'],
  [less('brand'), 'node_modules/.store/1/node_modules/brand/v.less'],
  [less('resource'), 'app/z.vars.less', 'app/src/deep/er/y.vars.less', 'app/src/a.vars.less'],
  [less('market'), 'app/src/market-1.less'],
  [less('market'), 'app/src/market.less'],
  [sass('part'), 'app/src/_part.scss', 'app/src/part/_index.scss', 'app/far/_part.scss'],
  [sass('kit'), 'node_modules/kit/light.scss'],
  [sass('kit'), 'node_modules/kit/dark.scss'],
  [sass('imported'), 'app/src/imported.txt'],
  [stylus('globbed'), 'app/src/many/z.styl', 'app/src/many/a.styl'],
  [css, 'app/src/base.css'],
  [css, 'app/src/box/box.css'],
  [css, 'app/src/0.module.css', 'app/src/box/more.css', 'app/src/unused.css'],
  [image, 'app/src/inlined.svg', 'app/far/inlined.svg'],
  [image, 'app/src/embedded.svg'],
  [json, 'app/src/data.json'],
  [(n) => `{ "optional": ${n} }`, 'app/src/optional.json', 'app/src/never.json'],
  [script, 'app/src/helper.js', 'app/src/helper/index.js'],
  [script, 'app/prefix.js'],
  [String, 'app/src/read.txt'],
  [(n) => (n % 2 ? "import './more.css';" : ''), 'app/src/box/other.js', 'app/src/idle.js'],
];

const LINKS = {
  'node_modules/brand': (n) => `.store/${n}/node_modules/brand`,
  'app/src/current': (n) => `../looks/${n}`,
  'app/src/link.less': (n) => `../looks/${n}/linked.less`,
};

/** Files that say which of two others counts. */
const POINTERS = {
  'app/tsconfig.base.json': (n) => `{ "compilerOptions": { "paths": { "@look/*": ["./looks/${n}/*"] } } }`,
  'app/tsconfig.json': (n) =>
    `{ "extends": "./tsconfig.base.json"${n ? ', "compilerOptions": { "paths": { "@look/*": ["./looks/0/*"] } }' : ''} }`,
  'node_modules/kit/package.json': (n) => `{ "exports": { "./theme": "./${n ? 'dark' : 'light'}.scss" } }`,
  'app/src/tokens.js': (n) => `module.exports = { token: require('./helper') + ${n} };`,
};

const VARIABLES = ['WARM_BRAND', 'WARM_MARKET', 'WARM_PLUGIN', 'WARM_NAMES'];

/** Each has two values. */
const OPTIONS = {
  names: ['', 'names: ({ local, file }) => `${prefix}${process.env.WARM_NAMES ?? ""}-${file}-${local}`'],
  shortNames: ['', 'shortNames: { applyInDev: true }'],
  alias: ["alias: { '@own': './looks/0' }", "alias: { '@own': './looks/1' }"],
  less: ["less: { paths: ['lib', 'far'] }", "less: { paths: ['far'] }"],
  redirects: ['', "redirects: process.env.WARM_MARKET ? [{ from: 'market.less', to: 'market-1.less' }] : []"],
  replace: ['', "replace: [{ search: '1000', replace: () => read('src/read.txt') }]"],
};

const config = (chosen) => `
  const { readFileSync } = require('node:fs');
  const prefix = require('./prefix.js');
  const read = (file) => readFileSync(__dirname + '/' + file, 'utf8');
  module.exports = {
    scope: true,
    tokens: './src/tokens.js',
    resources: ['**/*.vars.less'],
    sass: {
      loadPaths: ['far'],
      importers: [{ canonicalize: (url) => (url === 'made:up' ? new URL(url) : null), load: () => ({ contents: read('src/imported.txt'), syntax: 'scss' }) }],
    },
    ${Object.entries(OPTIONS).flatMap(([key, values]) => values[chosen[key]] || [])}
  };`;

/** The lines that a sheet may have. */
const SHEETS = {
  'a.module.less': [
    "@import 'near'; .near { order: @near }",
    "@import '@look/look.less'; .look { order: @look }",
    "@import '@own/own.less'; .own { order: @own }",
    "@import './link.less'; .link { order: @linked }",
    "@import '../../shared/above.less';",
    "@import 'market.less'; .market { order: @market }",
    '.resource { order: @resource; top: @token; left: 1000 }',
  ],
  'b.module.less': [
    "@import 'brand/v.less'; .brand { order: @brand }",
    "@import './current/linked.less'; .current { order: @linked }",
    ".inlined { background: data-uri('inlined.svg') }",
    "@plugin 'less-plugin.js'; .plugin { order: made() }",
    "require('./theme.js').vars;\n.line { order: @line }",
  ],
  'c.module.scss': [
    "@use 'part'; $a: part.$part; .part { order: $a }",
    "@use 'kit/theme'; .kit { order: theme.$kit }",
    "@use 'made:up'; .made { order: up.$imported }",
    '.token { order: $token }',
  ],
  'd.module.styl': [
    "json('data.json')\n.json\n  order data",
    "optional = 0\nfound = json('optional.json', { hash: true, optional: true })\n.optional\n  order (found ? found.optional : 0)",
    ".embedded\n  background embedurl('embedded.svg')",
    "use('stylus-plugin.js')\n.use\n  order made()",
    "@import 'many/*'\n.glob\n  order globbed",
  ],
  'e.module.css': [".a { composes: base from './base.css' }", '.b { order: 1000 }'],
};

const MADE = `[require('./helper'), process.env.WARM_PLUGIN, require('fs').readFileSync(file, 'utf8')].join('')`;
const FIXED = {
  'app/package.json': '{}',
  'app/src/theme.js': 'exports.vars = { line: Number(process.env.WARM_BRAND ?? 0) };',
  'app/src/less-plugin.js': `const file = fileInfo.currentDirectory + 'read.txt'; functions.add('made', () => Number(${MADE}));`,
  'app/src/stylus-plugin.js': `const file = __dirname + '/read.txt'; module.exports = () => (style) => style.define('made', () => Number(${MADE}));`,
  'app/src/box/box.js': "import './box.css'; export default <p className='base extra-0 extra-1' />;",
};

/** Sass wants its `@use` rules first. */
function sheetText(lines) {
  const uses = lines.flatMap((line) => /^@use [^;]*;/.exec(line) ?? []);
  return [...uses, ...lines.map((line) => line.replace(/^@use [^;]*;/, ''))].join('\n');
}

const bit = fc.nat(1);
const keyOf = (object) => fc.constantFrom(...Object.keys(object));
const rival = fc.record({ group: fc.nat(RIVALS.length - 1), at: fc.nat(2), to: fc.nat(2) });
const linesOf = (sheet) => fc.subarray(SHEETS[sheet], { minLength: Math.ceil(SHEETS[sheet].length / 2) });

exports.starts = fc.record({
  sheets: fc.record(Object.fromEntries(Object.keys(SHEETS).map((sheet) => [sheet, linesOf(sheet)]))),
  options: fc.record(Object.fromEntries(Object.keys(OPTIONS).map((key) => [key, bit]))),
});

exports.edits = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant('write'), rival, fc.integer({ min: 1, max: 9 })) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('remove', 'rename'), rival) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('relink'), keyOf(LINKS)) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('point'), keyOf(POINTERS)) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('option'), keyOf(OPTIONS)) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('variable'), fc.constantFrom(...VARIABLES), fc.nat(2)) },
  keyOf(SHEETS).chain((sheet) => fc.tuple(fc.constant('sheet'), fc.constant(sheet), linesOf(sheet))),
);

exports.SHEETS = Object.keys(SHEETS).map((sheet) => `src/${sheet}`);

/** A project on disk, in `folder`/app. Each method but `put` and `flip` is an edit. */
exports.Project = class {
  constructor(folder, { sheets, options }) {
    this.folder = folder;
    this.bits = { ...options };
    for (const name of VARIABLES) delete process.env[name];
    for (const [file, text] of Object.entries(FIXED)) this.put(file, text);
    RIVALS.forEach(([text, ...files], index) => this.put(files.at(-1), text(10 + index)));
    for (const [sheet, lines] of Object.entries(sheets)) this.sheet(sheet, lines);
    for (const link of Object.keys(LINKS)) this.relink(link);
    for (const file of Object.keys(POINTERS)) this.point(file);
    this.put('app/scoped-styles.config.js', config(this.bits));
  }

  put(file, text) {
    fs.mkdirSync(path.dirname(path.join(this.folder, file)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, file), text);
  }

  flip(key) {
    return (this.bits[key] = this.bits[key] === 0 ? 1 : 0);
  }

  write({ group, at }, n) {
    const [text, ...files] = RIVALS[group];
    this.put(files[at % files.length], text(n));
  }

  remove({ group, at }) {
    const [, ...files] = RIVALS[group];
    fs.rmSync(path.join(this.folder, files[at % files.length]), { force: true });
  }

  rename({ group, to }) {
    const files = RIVALS[group].slice(1).map((file) => path.join(this.folder, file));
    const [from, target] = [files.find(fs.existsSync), files[to % files.length]];
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (from) fs.renameSync(from, target);
  }

  relink(link) {
    fs.rmSync(path.join(this.folder, link), { force: true, recursive: true });
    fs.symlinkSync(LINKS[link](this.flip(link)), path.join(this.folder, link));
  }

  point(file) {
    this.put(file, POINTERS[file](this.flip(file)));
  }

  option(key) {
    this.flip(key);
    this.put('app/scoped-styles.config.js', config(this.bits));
  }

  variable(name, n) {
    if (n) process.env[name] = String(n);
    else delete process.env[name];
  }

  sheet(sheet, lines) {
    this.put(`app/src/${sheet}`, sheetText(lines));
  }
};
