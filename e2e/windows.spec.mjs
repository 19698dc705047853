// What only Windows shows. `npm run test:windows` runs this beside the cases.
import { windowsPath } from '../scripts/lib/wine.mjs';
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const CLI = 'scoped-style-presets/dist/cli/index.js';

const APP = {
  'scoped-styles.config.js': `const path = require('node:path');
    module.exports = { names: '[path][local]_[hash:6]', tokens: { n: 1 }, scope: { include: path.join('src', 'gen'), globals: [] } };`,
  'src/gen/a.less': '.a { order: @n }',
  'src/gen/A.jsx': "import './a.less'; export { default } from './B';",
  'src/gen/B.jsx': 'export default () => <p id="beside" className="a" />;',
  'src/base.module.css': '.base { order: 9; top: 1px }',
  'src/b.module.scss': ".b { composes: base from './base.module.css'; order: $n + 1 }",
  'src/App.jsx': `import base from './base.module.css'; import './b.module.scss'; import A from './gen/A';
    export default () => <><A /><p id="composer" className="b" /><p className={base.base} /></>;`,
};
const PAGE = {
  beside: { order: '1', class: /^gen-\w{10}-a$/ },
  composer: { order: '2', top: '1px', class: /^src-b_\w{6} src-base_\w{6}$/ },
};

test("vite on Windows: a pattern may have the system's slashes", async ({ createApp, page }) => {
  await open(page, await createApp(HOSTS.vite).withCase().write(APP).start('production'));
  await expectPage(page, PAGE);
});

for (const [title, options] of Object.entries({
  names: APP['scoped-styles.config.js'],
  "Vite's names": APP['scoped-styles.config.js'].replace(/names: '.*?', /, ''),
})) {
  test(`vite on Windows: with ${title} and a drive letter in lower case, each sheet loads once in dev`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({ ...APP, 'scoped-styles.config.js': options });
    const root = windowsPath(app.folder).replace('Z:', 'z:');
    app.host = { ...app.host, dev: (port) => [...HOSTS.vite.dev(port), root] };
    await open(page, await app.dev());
    await expectPage(page, { beside: PAGE.beside, composer: { order: '2', top: '1px' } });
    await expect(page.locator('style')).toHaveCount(3);
  });
}

test('turbopack on Windows: Sass finds the neighbours of a file that an alias has led to', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      'src/styles/_index.scss': "@forward './sizes';",
      'src/styles/_sizes.scss': '$n: 3;',
      'src/a.scss': "@use '@/styles' as *; #p { z-index: $n }",
      'src/b.module.scss': "@use '@/styles' as *; .b { order: $n }",
      'src/c.module.scss': "@use 'styles' as *; .c { top: $n * 1px }",
      'src/App.jsx': `import './a.scss'; import './b.module.scss'; import './c.module.scss';
        export default () => <p id="p" className="b c" />;`,
      pages: null,
    });
  await open(page, await app.start('production'));
  // Turbopack can compile the last one, and so still names it.
  const names = /^b-module_b_\w{6} [\w-]+_c$/;
  await expectPage(page, { p: { 'z-index': '3', order: '3', top: '3px', class: names } });
});

test('the command line on Windows: checks, explains and writes types', async ({ createApp }) => {
  const app = createApp(HOSTS.vite).write({
    ...APP,
    'src/typo.jsx': "import s from './base.module.css'; export default s.bsae;",
  });
  expect(await app.run([CLI, 'check'])).toMatchObject({
    status: 1,
    output: expect.stringMatching(/src\/typo\.jsx:1:\d+.*bsae/s),
  });
  expect((await app.run([CLI, 'explain', 'src\\b.module.scss'])).output).toMatch(
    /b -> src-b_\w{6} src-base_/,
  );
  expect((await app.run([CLI, 'types'])).status).toBe(0);
  expect(app.read('src/base.module.css.d.ts')).toContain('base');
});
