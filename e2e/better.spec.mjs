// Where the bare host gives a wrong page, and the preset does not.
import { oneAfterAnother, view } from './parity/features.mjs';
import { expect, expectPage, open, QUICK, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const NAMES = { 'scoped-styles.config.json': '{ "names": "[name]_[local]_[hash:6]" }' };

const lazyPage = (name, order) => ({
  [`src/${name}.jsx`]: view(`import s from './${name}.module.css';`, `<p id="${name}" className={s.a} />`),
  [`src/${name}.module.css`]: `.a { composes: base from './base.module.css'; composes: plain from './plain.module.scss'; order: ${order}; z-index: ${order} }`,
});

const SPRITE = `<svg xmlns="http://www.w3.org/2000/svg" width="3" height="3"><view id="half" viewBox="0 0 1 1"/><!--${'.'.repeat(20_000)}--></svg>`;

const APP = {
  ...lazyPage('one', 1),
  ...lazyPage('two', 2),
  'src/base.module.css': '.base { order: 9; top: 1px }',
  'src/plain.module.scss': '.plain { z-index: 9; left: 1px }',
  'src/Lazy.jsx': oneAfterAnother('one', 'two'),
  'src/sprite.svg': SPRITE,
  'src/a.css': '#css { background: url(./sprite.svg#half) }',
  'src/parts/_b.scss': '#sass { background: url("../sprite.svg#half") }',
  'src/b.scss': "@use 'parts/b';",
  'src/c.module.css': '.c { background: url("sprite.svg#half") }',
  'src/d.less': '#less { background: url(./sprite.svg#half) }',
  'src/App.jsx': view(
    "import Lazy from './Lazy'; import './a.css'; import './b.scss'; import c from './c.module.css'; import './d.less';",
    '<Lazy /><p id="css" /><p id="sass" /><p id="module" className={c.c} /><p id="less" />',
  ),
  pages: null,
};

const WITH_FRAGMENT = { image: 3, 'background-image': /#half"\)$/ };
const BASE = { top: '1px', left: '1px' };

for (const [name, host] of Object.entries(HOSTS)) {
  for (const [title, options] of Object.entries({ 'no options': {}, names: NAMES })) {
    const tag = ['vite', 'rsbuild'].includes(name) ? QUICK : {};

    test(
      `${name}, ${title}: an override of a shared base wins, and a URL keeps its fragment`,
      tag,
      async ({ createApp, page }) => {
        await open(
          page,
          await createApp(host)
            .withCase()
            .write({ ...APP, ...options })
            .start('production'),
        );
        await expectPage(page, {
          one: { ...BASE, order: '1', 'z-index': '1' },
          two: { ...BASE, order: '2', 'z-index': '2' },
          ...Object.fromEntries(['css', 'sass', 'module', 'less'].map((id) => [id, WITH_FRAGMENT])),
        });
      },
    );

    test(
      `${name}, ${title}: composing a class that does not exist stops the build`,
      tag,
      async ({ createApp }) => {
        const app = createApp(host)
          .withCase()
          .write({
            ...options,
            'src/base.module.css': '.text { top: 0 }',
            'src/a.module.css': ".a { composes: txet from './base.module.css'; top: 1px }",
            'src/App.jsx': view("import s from './a.module.css';", '<p className={s.a} />'),
          });
        await expect(app.build()).rejects.toThrow(
          /a\.module\.css:1:\d+: "\.\/base\.module\.css" has no class or value named "txet"/,
        );
      },
    );
  }
}
