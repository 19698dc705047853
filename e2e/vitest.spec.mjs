// Vitest through the Vite plugin, with the manual's config. The names to match are those of a real build.
import path from 'node:path';
import { tarball } from '../scripts/lib/package.mjs';
import { checkout } from '../scripts/lib/run.mjs';
import { filesIn } from '../test/snippets.cjs';
import { App } from './support/app.mjs';
import { expect, open } from './support/fixtures.mjs';
import { quietly, test } from './support/folders.mjs';
import { HOSTS } from './support/hosts.mjs';

const VITEST = 'vitest/vitest.mjs';
const { 'vitest.config.mjs': CONFIG } = filesIn(path.join(checkout, 'docs/hosts/vitest-and-storybook.md'));

const APP = {
  'vitest.config.mjs': CONFIG,
  'src/part.less': '@n: 1;',
  'src/a.module.less': "@import 'part'; .a { order: @n } :export { tone: red }",
  'src/b.scss': '.b { top: 2px }',
  'src/c.styl': '.c\n  left 3px',
  'src/App.jsx': `import './a.module.less'; import b from './b.scss'; import './c.styl';
    export default () => <p id="p" className={'a c tone ' + b.b} />;`,
  'src/App.test.jsx': `import { renderToString } from 'react-dom/server'; import { test } from 'vitest';
    import App from './App'; import a from './a.module.less';
    test('prints what it sees', () => {
      document.body.innerHTML = renderToString(<App />);
      const { order, top, left } = getComputedStyle(document.body.firstChild);
      console.log('SEEN', JSON.stringify({ names: document.body.firstChild.className, missing: String(a.missing), styles: [order, top, left].join() }));
    });`,
};

const seenIn = (log) => JSON.parse(log.match(/(?<=SEEN ).*/g)?.at(-1) ?? 'null');

async function runTests(app) {
  const { status, output } = await app.run([VITEST, 'run']);
  expect(status, output).toBe(0);
  return seenIn(output);
}

for (const options of [
  '{}',
  '{ "names": "[name]_[local]_[hash:4]", "scope": { "globals": [] }, "tokens": { "x": 1 } }',
]) {
  test(`vitest: has the build's names with ${options}, and the styles that \`css\` asks for`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({ ...APP, 'scoped-styles.config.json': options });
    await open(page, await app.start('production'));
    const seen = { names: await page.getAttribute('#p', 'class'), missing: 'undefined' };
    const withCss = (css) =>
      app.write({ 'vitest.config.mjs': CONFIG.replace('environment', `css: ${css}, environment`) });
    expect(await runTests(app)).toEqual({ ...seen, styles: ',,' });
    expect(await runTests(withCss('true'))).toEqual({ ...seen, styles: '1,2px,3px' });
    expect(await runTests(withCss('{ include: [/\\.(scss|styl)$/], exclude: [/c\\.styl/] }'))).toEqual({
      ...seen,
      styles: ',2px,',
    });
  });
}

test('vitest: keeps a naming that the user chose, and watch mode follows a partial', async ({
  createApp,
}) => {
  const app = createApp(HOSTS.vite).withCase().write(APP);
  app.write({
    'vitest.config.mjs': [
      'environment',
      "css: { modules: { classNameStrategy: 'non-scoped' } }, environment",
    ],
  });
  expect((await runTests(app)).names).toMatch(/^a c tone b_b_\w+$/);
  app.write({ 'scoped-styles.config.json': '{ "names": "[local]_x" }' }).spawn([VITEST, '--watch']);
  await expect.poll(() => seenIn(app.log).names).toBe('a_x c tone b_x');
  await expect.poll(() => app.log).toContain('Waiting for file changes');
  app.write({ 'src/part.less': '@n: 1; .c { top: 0 }' });
  await expect.poll(() => seenIn(app.log).names).toBe('a_x c_x tone b_x');
});

test('vitest 5: projects that share a server have real names too', async ({ folder }) => {
  const app = new App({ ...HOSTS.vite, node: `${folder}/node_modules/node/bin/node` }, 'app', folder).write(
    APP,
  );
  const packages = [
    'node@22',
    'vitest@5',
    'vite@8',
    'jsdom@26',
    'react@19',
    'react-dom@19',
    'less@4',
    'sass@1',
    'stylus',
  ];
  quietly(folder, 'npm', 'install', '--prefer-offline', '--no-audit', tarball, ...packages);
  const project = (name, more) => `{ extends: true, test: { name: '${name}', ${more} } }`;
  const projects = [project('a', ''), project('b', "pool: 'vmThreads'"), project('c', 'css: true')];
  app.write({ 'vitest.config.mjs': ['environment', `projects: [${projects}], environment`] });
  const { output } = await app.run([VITEST, 'run']);
  const seen = output.match(/(?<=SEEN ).*/g).map((line) => JSON.parse(line));
  expect(seen.map(({ styles }) => styles).sort()).toEqual([',,', ',,', '1,2px,3px']);
  for (const each of seen)
    expect(each).toMatchObject({
      names: expect.stringMatching(/^_a_\w+ c tone b_b_\w+$/),
      missing: 'undefined',
    });
});

test("vitest: loads a package's module, and coverage counts only the project's own code", async ({
  createApp,
}) => {
  const app = createApp(HOSTS.vite)
    .withCase()
    .write({
      ...APP,
      'scoped-styles.config.json': '{ "names": "[local]_x" }',
      'node_modules/kit/package.json': '{ "name": "kit" }',
      'node_modules/kit/b.scss': '.b { top: 2px }',
      'vitest.config.mjs': CONFIG.replace(
        'environment',
        "coverage: { enabled: true, reporter: 'json-summary' }, environment",
      ),
    })
    .write({ 'src/App.jsx': ['./b.scss', 'kit/b.scss'] });
  expect((await runTests(app)).names).toBe('a_x c tone b_x');
  const { total, ...files } = JSON.parse(app.read('coverage/coverage-summary.json'));
  expect(Object.keys(files).filter((file) => !/\.(less|styl)$/.test(file))).toEqual([app.at('src/App.jsx')]);
  expect(total.functions).toMatchObject({ total: 1, covered: 1 });
});

test("vitest: in a Next app, Less has the preset's names, as it has in Next", async ({ createApp, page }) => {
  const next = createApp(HOSTS.turbopack)
    .withCase()
    .write({ ...APP, pages: null });
  await open(page, await next.start('production'));
  const app = createApp(HOSTS.vite).write({ ...APP, 'next.config.mjs': next.read('next.config.mjs') });
  expect((await runTests(app)).names).toBe(await page.getAttribute('#p', 'class'));
});

for (const options of ['{}', '{ "names": "[local]_x", "scope": { "globals": [] } }']) {
  test(`vitest: a sheet can be mocked, with ${options}`, async ({ createApp }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({
        ...APP,
        'scoped-styles.config.json': options,
        'src/c.styl': "@import 'missing'",
        'src/App.test.jsx': `import { renderToString } from 'react-dom/server'; import { test, vi } from 'vitest'; import App from './App';
          vi.mock('./a.module.less', () => ({ default: { a: 'mocked-a' } }));
          vi.mock(import('./b.scss'), () => ({ default: { b: 'mocked-b' } }));
          vi.mock('./c.styl', () => ({}));
          test('prints what it sees', () => console.log('SEEN', JSON.stringify(renderToString(<App />))));`,
      });
    expect(await runTests(app)).toBe('<p id="p" class="mocked-a c tone mocked-b"></p>');
  });
}
