// Builds each host's setup snippet as the manual has it.
import path from 'node:path';
import { checkout } from '../scripts/lib/run.mjs';
import { filesIn, snippetsOf } from '../test/snippets.cjs';
import { expect, expectPage, QUICK, test } from './support/fixtures.mjs';
import { FRAMEWORKS, HOSTS, LIBRARY_HOSTS, PAGES_ONLY } from './support/hosts.mjs';

const filesOf = (page) => filesIn(path.join(checkout, page));

const APP = {
  pages: null,
  'src/a.less': '.a { order: 1; }',
  'src/App.jsx': `import a from './a.less'; export default () => <p id="a" className={a.a} />;`,
};

test("the README's first steps give a teal heading", QUICK, async ({ createApp, page }) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({ pages: null, ...filesOf('README.md') })
    .write({ 'app/page.jsx': ['<h1', '<h1 id="heading"'] });
  await page.goto(await app.dev());
  await expectPage(page, { heading: { color: 'rgb(0, 102, 103)', class: /^card-module_card_\w{6}$/ } });
});

for (const [host, manual, name] of [
  ['turbopack', 'next', /^a_a_\w{6}$/],
  ['cra', 'cra', /^a_a_\w{6}$/],
  // Short names skip `a`, which the sheet uses.
  ['umi', 'umi', 'b'],
  ['utoopack', 'utoopack', /^a_a_\w{6}$/],
  ['vite', 'vite', /^a_a_\w{6}$/],
  ['rsbuild', 'rspack', /^a_a_\w{6}$/],
]) {
  test(`${host}: the manual's config builds`, async ({ createApp, page }) => {
    const app = createApp(HOSTS[host])
      .withCase()
      .write({ ...APP, ...filesOf(`docs/hosts/${manual}.md`) });
    await page.goto(await app.start('production'));
    await expectPage(page, { a: { order: '1', class: name } });
  });
}

test("react-router: the manual's config builds", async ({ createApp, page }) => {
  const app = createApp(FRAMEWORKS['react-router'])
    .withCase()
    .write({ ...APP, ...filesOf('docs/hosts/vite.md') })
    .write({ 'vite.config.mjs': null });
  await page.goto(await app.start('production'));
  await expectPage(page, { a: { order: '1', class: /^a_a_\w{6}$/ } });
});

test("vite: the manual's examples for production ship no table", async ({ createApp, page }) => {
  const withId = (manual, mark, id) =>
    snippetsOf(path.join(checkout, 'docs', manual))
      .find((code) => code.includes(mark))
      .replace('<p', `<p id="${id}"`);
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      'src/Resolved.jsx': withId('classes.md', 'data-row', 'resolved'),
      'src/Idle.jsx': withId('performance.md', 'styles.card', 'idle'),
      'src/card.module.less': '.card { order: 1 } .on { z-index: 2 } .unread { top: 0 }',
      'src/grid.module.less': '.row { top: 0 } .unread { top: 0 }',
      'src/card.module.css': '.card { order: 3 }',
      'scoped-styles.config.json': '{ "names": "[name]_[local]_[hash:4]" }',
      'src/App.jsx': `import { Card } from './Resolved'; import { Card as Idle } from './Idle';
        export default () => <><Card on /><Idle /></>;`,
    });
  await page.goto(await app.start('production'));
  await expectPage(page, { resolved: { order: '1', 'z-index': '2' }, idle: 3 });
  await expect(page.locator('#resolved')).toHaveAttribute('data-row', /^grid-module_row_/);
  expect(app.built('.js').join()).not.toContain('unread');
});

for (const [name, host] of Object.entries(PAGES_ONLY)) {
  test(`${name}: the steps from next-plugin-antd-less give a themed antd`, async ({ createApp, page }) => {
    const app = createApp(host)
      .withCase()
      .write({
        ...filesOf('docs/migration.md'),
        'src/styles/variables.less': '@primary-color: #010203;',
        'src/styles/mixins.less': '.ordered() { order: 1; }',
        'src/a.module.less': "@import '/src/styles/mixins.less'; .a { .ordered(); color: @primary-color; }",
        'src/App.jsx': `import Button from 'antd/lib/button'; import 'antd/lib/button/style'; import a from './a.module.less';
          export default () => <><Button id="button" type="primary" /><p id="a" className={a.a} /></>;`,
      });
    await page.goto(await app.start('production'));
    await expectPage(page, {
      button: { 'background-color': 'rgb(1, 2, 3)', 'border-top-left-radius': '7px' },
      a: { order: '1', color: 'rgb(1, 2, 3)' },
    });
  });
}

for (const [name, host] of Object.entries(LIBRARY_HOSTS)) {
  test(`${name}: the manual's config builds a library`, async ({ createApp }) => {
    const library = createApp(host).write({
      ...filesOf('docs/libraries.md'),
      'package.json': '{ "name": "@acme/ui", "type": "module", "peerDependencies": { "react": "*" } }',
      'src/index.js': "export * from './Button.jsx';",
      'src/Button.jsx': `import './button.module.less'; export const Button = () => <p className="button" />;`,
      'src/button.module.less': '.button { top: 0 }',
    });
    expect(await library.build()).not.toContain('[scoped-styles]');
    const [, named] = /@layer acme\s*\{\s*\.(acme-ui_button_\w{6})/.exec(library.built('.css').join());
    expect(library.built('.js').join()).toContain(named);
  });
}
