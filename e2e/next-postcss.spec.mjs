// Tailwind, Mantine and a user's own rules under Turbopack, where core runs them for the sheets that it names.
import { expect, expectPage, open, settle, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const NAMES = '"names": "[name]_[local]_[hash:6]"';
const withConfig = (keys) => ({
  'next.config.mjs': ['outputFileTracingRoot', `${keys}, outputFileTracingRoot`],
});

const uses = (name) => `@reference "#reference";
  .${name} { @apply order-1 dark:z-2 group-has-[b]:ml-[3px] animate-spin; }`;

const TAILWIND = {
  'scoped-styles.config.json': `{ ${NAMES}, "scope": { "include": "src/scoped/**" } }`,
  'src/tailwind.css': `@import 'tailwindcss' source('.'); @custom-variant dark (&:where(.dark, .dark *));`,
  // Its own `.dark` is not Tailwind's.
  'src/a.module.css': `${uses('a').replace('#reference', './tailwind.css')} .dark { order: 4 }`,
  'src/b.css': uses('b').replace('#reference', './tailwind.css'),
  'src/c.module.less': `@reference "./tailwind.css"; .c { @apply order-1; }`,
  'src/scoped/d.css': uses('d').replace('#reference', '../tailwind.css'),
  'src/scoped/D.jsx': `import './d.css'; export default () => <p id="d" className="d" />;`,
  'src/App.jsx': `import './tailwind.css'; import a from './a.module.css'; import b from './b.css'; import c from './c.module.less'; import D from './scoped/D';
    export default () => <div className="dark group">
      <b /><p id="a" className={a.a} /><p id="b" className={b.b} /><p id="c" className={c.c} /><D />
      <p id="own" className={a.dark} /><p id="utility" className="order-5 animate-spin" />
    </div>;`,
};

const APPLIED = { order: '1', 'z-index': '2', 'margin-left': '3px', 'animation-name': 'spin' };
const SET_UPS = {
  'a PostCSS config': { 'postcss.config.mjs': "export default { plugins: { '@tailwindcss/postcss': {} } };" },
  "create-next-app's rule": withConfig(
    "turbopack: { rules: { '*.css': { loaders: ['@tailwindcss/turbopack'], as: '*.css' } } }",
  ),
};

for (const [title, setUp] of Object.entries(SET_UPS)) {
  for (const mode of ['production', 'dev']) {
    test(`turbopack: Tailwind by ${title}, ${mode}`, async ({ createApp, page, pageErrors }) => {
      const app = createApp(HOSTS.turbopack)
        .withCase()
        .write({ ...TAILWIND, ...setUp });
      await open(page, await app.start(mode));
      await expectPage(page, { a: APPLIED, b: APPLIED, d: APPLIED, c: 1, own: 4, utility: 5 });
      expect(pageErrors).toEqual([]);
      if (mode !== 'dev') return;
      await settle(page, app);
      app.write({ 'src/tailwind.css': ['.dark, .dark *', '.night *'] });
      await expectPage(page, { a: { 'z-index': 'auto' }, d: { 'z-index': 'auto' } });
    });
  }
}

test("turbopack: Mantine's set-up gives what it gives without `names`", async ({ createApp, page }) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      'postcss.config.cjs': `module.exports = { plugins: {
        'postcss-preset-mantine': {}, 'postcss-simple-vars': { variables: { 'mantine-breakpoint-xs': '1em' } },
      } };`,
      'src/a.module.css': `.a {
        margin-left: rem(32px); order: light-dark(1, 2);
        @mixin dark { z-index: 3; }
        @media (min-width: $mantine-breakpoint-xs) { flex-grow: 4; }
        &-b { order: 5; }
      }`,
      'src/App.jsx': `import a from './a.module.css';
        export default () => <div data-mantine-color-scheme="dark" style={{ '--mantine-scale': 1 }}><p id="a" className={a.a} /><p id="b" className={a['a-b']} /></div>;`,
    });
  for (const config of ['{}', `{ ${NAMES} }`]) {
    await app.stop();
    await open(page, await app.write({ 'scoped-styles.config.json': config }).start('production'));
    await expectPage(page, {
      a: { 'margin-left': '32px', order: '2', 'z-index': '3', 'flex-grow': '4' },
      b: 5,
    });
  }
});

test("turbopack: with `turbopackLocalPostcssConfig`, a folder's own config runs", async ({
  createApp,
  page,
}) => {
  const config = (n) =>
    `module.exports = { plugins: { 'postcss-simple-vars': { variables: { n: ${n} } } } };`;
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      'next.config.mjs': ['cpus: 1', 'cpus: 1, turbopackLocalPostcssConfig: true'],
      'postcss.config.js': config(1),
      'src/part/postcss.config.js': config(2),
      'src/a.module.css': '.a { order: $n }',
      'src/part/deep/b.module.css': '.b { order: $n }',
      'src/App.jsx': `import './a.module.css'; import './part/deep/b.module.css';
        export default () => <><p id="a" className="a" /><p id="b" className="b" /></>;`,
    });
  // The first build is the bare host's: Turbopack names these sheets and runs the configs.
  for (const options of ['{}', `{ ${NAMES} }`]) {
    await app.stop();
    await open(page, await app.write({ 'scoped-styles.config.json': options }).start('production'));
    await expectPage(page, { a: 1, b: 2 });
  }
});

test("turbopack: a user's rules reach the sheets that the preset names, once and by their conditions", async ({
  createApp,
  page,
}) => {
  const rule = (options, more = '') =>
    `{ loaders: [{ loader: path.resolve('edit.cjs'), options: ${options} }], ${more} }`;
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      ...withConfig(`turbopack: { rules: {
        '*.less': ${rule("{ before: '@brand: 5;' }")},
        '*.sass': { loaders: [path.resolve('own-sass-loader.cjs')], as: '*.css' },
        '*.css': [${rule('{ step: 1 }')}, ${rule('{ step: 10 }', 'condition: { path: /special/ }')}],
      } }`),
      'edit.cjs': `module.exports = function (text) {
        const { before = '', step = 0 } = this.getOptions();
        return before + text.replace(/z-index: (\\d+)/, (_all, n) => 'z-index: ' + (+n + step));
      };`,
      'scoped-styles.config.json': `{ ${NAMES} }`,
      'src/a.module.less': '.a { order: @brand; z-index: 1 }',
      'src/b.module.css': '.b { z-index: 1 }',
      'own-sass-loader.cjs':
        "module.exports = (text) => require('sass').compileString('$own: 6\\n' + text, { syntax: 'indented' }).css;",
      'src/e.sass': '.e\n  order: $own',
      'src/special.css': '.c { z-index: 1 }',
      'src/global.less': '#d { order: @brand; z-index: 1 }',
      'src/App.jsx': `import './a.module.less'; import './b.module.css'; import s from './special.css'; import './global.less'; import e from './e.sass';
        export default () => <><p id="a" className="a" /><p id="b" className="b" /><p id="c" className={s.c} /><p id="d" /><p id="e" className={e.e} /></>;`,
    });
  await open(page, await app.start('production'));
  const both = { order: '5', 'z-index': '2' };
  await expectPage(page, { a: both, b: { 'z-index': '2' }, c: { 'z-index': '12' }, d: both, e: 6 });
});
