// Each app is made by its host's own generator as the test runs.
import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../../scripts/lib/run.mjs';
import { filesIn } from '../../test/snippets.cjs';
import { expect, expectPage, QUICK } from '../support/fixtures.mjs';
import { HOSTS } from '../support/hosts.mjs';
import { test } from './workshop.mjs';

/** A component that only the preset can build. Its sheet is there before init runs, which must then install Less. */
const SHEET = '.probe { order: (1 + 2); }';
const PROBE = `import './probe.module.less';

export default function Probe() {
  return <p id="probe" className="probe">learn react</p>;
}
`;

async function expectProbe(workshop, app, page, manager, file, scripts) {
  app.write({ [file]: PROBE });
  for (const script of scripts) await workshop.must(app.folder, manager, 'run', script);
  await page.goto(await app.serve());
  await expectPage(page, { probe: 3 });
}

async function expectLintToFindATypo(workshop, app, manager, file) {
  app.write({ [file]: ['className="probe"', 'className="porbe"'] });
  const { status, output } = await workshop.run(app.folder, manager, 'run', 'lint');
  expect([status, output]).toEqual([1, expect.stringContaining('Did you mean "probe"?')]);
}

test('create-next-app, with npm and the package through npx', async ({ workshop, page }) => {
  await workshop.fetch('create-next-app@16.4');
  await workshop.must(workshop.folder, 'create-next-app', 'app', '--yes', '--use-npm', '--disable-git');
  const app = workshop.app(HOSTS.turbopack).write({ 'app/probe.module.less': SHEET });
  // The template's fonts come from another server as it builds.
  app.write({
    'app/layout.tsx': app
      .read('app/layout.tsx')
      .replace(/^import \{ Geist.*/m, '')
      .replace(/Geist(_Mono)?\(/g, '('),
  });
  workshop.commit(app.folder);
  await workshop.init(app.folder, ['npx', '--yes', '--package', '../preset.tgz', 'scoped-styles']);
  expect(JSON.parse(app.read('package.json')).dependencies['scoped-style-presets']).toBe(
    'file:../preset.tgz',
  );
  await expectProbe(workshop, app, page, 'npm', 'app/page.tsx', ['build', 'lint']);
  await expectLintToFindATypo(workshop, app, 'npm', 'app/page.tsx');
});

for (const [template, extension] of [
  ['cra-template', 'js'],
  ['cra-template-typescript', 'tsx'],
]) {
  test(`create-react-app with ${template}, and npm`, async ({ workshop, page }) => {
    await workshop.fetch('create-react-app@5', workshop.tarball);
    await workshop.must(workshop.folder, 'create-react-app', 'app', '--template', template);
    const app = workshop.app(HOSTS.cra);
    workshop.commit(app.folder);
    app.write({ 'src/probe.module.less': SHEET });
    expect(await workshop.init(app.folder, ['scoped-styles'], '--verify')).toMatch(/^No difference/m);
    app.write({
      [`src/App.test.${extension}`]: [
        'toBeInTheDocument()',
        "toHaveAttribute('class', expect.stringMatching(/^probe-module_probe_/))",
      ],
    });
    workshop.env.CI = 'true';
    await expectProbe(workshop, app, page, 'npm', `src/App.${extension}`, ['build', 'test']);
  });
}

test('create-react-app after "eject"', async ({ workshop, page }) => {
  await workshop.fetch('create-react-app@5', workshop.tarball);
  await workshop.must(workshop.folder, 'create-react-app', 'app');
  const app = workshop.app(HOSTS.cra);
  workshop.commit(app.folder);
  await workshop.must(app.folder, 'sh', '-c', 'echo y | npm run eject');
  workshop.commit(app.folder);
  app.write({ 'src/probe.module.less': SHEET });
  expect(await workshop.init(app.folder, ['scoped-styles'], '--verify')).toMatch(/^No difference/m);
  workshop.env.CI = 'true';
  await expectProbe(workshop, app, page, 'npm', 'src/App.js', ['build', 'test']);
});

test('create-umi, with pnpm and the package installed but not committed', async ({ workshop, page }) => {
  await workshop.fetch('create-umi@4.6', 'pnpm@10');
  await workshop.must(workshop.folder, 'create-umi', 'app', '--default', '--no-git');
  const app = workshop.app(HOSTS.umi).write({ 'src/pages/probe.module.less': SHEET });
  await workshop.must(app.folder, 'pnpm', 'install');
  workshop.commit(app.folder);
  await workshop.must(app.folder, 'pnpm', 'add', '--save-dev', workshop.tarball, 'playwright-core');
  // Adding Less moves the package to another folder of pnpm's, while init runs.
  expect(await workshop.init(app.folder, ['pnpm', 'exec', 'scoped-styles'], '--verify')).toMatch(
    /^No difference/m,
  );
  await expectProbe(workshop, app, page, 'pnpm', 'src/pages/index.tsx', ['build']);
});

test('create-vite, in a pnpm workspace', QUICK, async ({ workshop, page }) => {
  await workshop.fetch('create-vite@9.4', 'pnpm@10', workshop.tarball);
  const repo = workshop.app({}, 'repo').write({ 'pnpm-workspace.yaml': 'packages: [apps/*]' });
  await workshop.must(repo.folder, 'create-vite', 'apps/web', '--template', 'react-ts', '--no-interactive');
  const app = workshop.app(HOSTS.vite, 'repo/apps/web').write({ 'src/probe.module.less': SHEET });
  await workshop.must(repo.folder, 'pnpm', 'install');
  workshop.commit(repo.folder);
  // pnpm would then refuse to change its lockfile.
  workshop.env.CI = 'true';
  expect((await workshop.run(repo.folder, 'scoped-styles', 'init')).output).toContain('--root');
  await workshop.init(app.folder, ['scoped-styles']);
  expect(repo.read('pnpm-lock.yaml')).toContain('scoped-style-presets');
  expect(fs.readdirSync(app.folder).filter((name) => name.includes('lock'))).toEqual([]);
  await expectProbe(workshop, app, page, 'pnpm', 'src/App.tsx', ['build', 'lint']);
  await expectLintToFindATypo(workshop, app, 'pnpm', 'src/App.tsx');
});

for (const yarn of ['yarn@1', '@yarnpkg/cli-dist@4']) {
  test(`create-rsbuild, with ${yarn}`, async ({ workshop, page }) => {
    await workshop.fetch('create-rsbuild@2.2.5', yarn, workshop.tarball);
    await workshop.must(
      workshop.folder,
      'create-rsbuild',
      '--dir',
      'app',
      '--template',
      'react-ts',
      '--tools',
      'eslint',
    );
    const app = workshop.app(HOSTS.rsbuild).write({ 'src/probe.module.less': SHEET, 'yarn.lock': '' });
    Object.assign(
      workshop.env,
      yarn === 'yarn@1'
        ? // One of the template's own dependencies asks for a later Node.
          { YARN_REGISTRY: workshop.registry, YARN_IGNORE_ENGINES: 'true' }
        : {
            YARN_NPM_REGISTRY_SERVER: workshop.registry,
            YARN_UNSAFE_HTTP_WHITELIST: new URL(workshop.registry).hostname,
            YARN_GLOBAL_FOLDER: workshop.tools.at('yarn'),
            YARN_NODE_LINKER: 'node-modules',
            YARN_ENABLE_TELEMETRY: '0',
          },
    );
    await workshop.must(app.folder, 'yarn', 'install');
    workshop.commit(app.folder);
    workshop.env.CI = 'true';
    expect(await workshop.init(app.folder, ['scoped-styles'], '--verify')).toMatch(/^No difference/m);
    expect([
      app.read('yarn.lock').includes('scoped-style-presets'),
      fs.existsSync(app.at('package-lock.json')),
    ]).toEqual([true, false]);
    await expectProbe(workshop, app, page, 'yarn', 'src/App.tsx', ['build', 'lint']);
    await workshop.must(app.folder, 'yarn', 'tsc');
    await expectLintToFindATypo(workshop, app, 'yarn', 'src/App.tsx');
  });
}

test("a Next config in Sentry's and next-intl's wrappers, with CRLF and a mark, in an npm workspace", async ({
  workshop,
  page,
}) => {
  await workshop.fetch(workshop.tarball);
  const packages = {
    next: '16',
    react: '19',
    'react-dom': '19',
    '@sentry/nextjs': '10',
    'next-intl': '4',
    jest: '30',
  };
  const repo = workshop
    .app({}, 'repo')
    .write({ 'package.json': '{ "private": true, "workspaces": ["web"] }' });
  const app = workshop.app(HOSTS.turbopack, 'repo/web').write({
    'package.json': JSON.stringify({
      name: 'web',
      scripts: { build: 'next build', test: 'jest' },
      dependencies: packages,
    }),
    // As Sentry's wizard leaves a CommonJS config.
    'next.config.js': `\ufeffconst withNextIntl = require('next-intl/plugin')();

module.exports = withNextIntl({ reactStrictMode: true });

const { withSentryConfig } = require('@sentry/nextjs');

module.exports = withSentryConfig(module.exports, { telemetry: false, silent: true, sourcemaps: { disable: true } });
`.replaceAll('\n', '\r\n'),
    'jest.config.js': "module.exports = require('next/jest')({ dir: './' })({});",
    'i18n/request.js':
      "import { getRequestConfig } from 'next-intl/server'; export default getRequestConfig(() => ({ locale: 'en', messages: { hello: 'Hello' } }));",
    'app/layout.js':
      "import { useTranslations } from 'next-intl'; export default ({ children }) => <html><body><h1>{useTranslations()('hello')}</h1>{children}</body></html>;",
    'app/page.js': 'export default () => <p>Home</p>;',
    'app/probe.module.less': SHEET,
    'page.test.js':
      "import Page from './app/page'; test('names', () => expect(Page().props.className).toMatch(/^probe-module_probe_/));",
  });
  app.modules = repo.modules;
  await workshop.must(repo.folder, 'npm', 'install');
  workshop.commit(repo.folder);
  expect(await workshop.init(app.folder, ['scoped-styles'], '--verify')).toMatch(/^No difference/m);
  await expectProbe(workshop, app, page, 'npm', 'app/page.js', ['build', 'test']);
  await expect(page.locator('h1')).toHaveText('Hello');
});

test("the manual's ways off Create React App change no page", async ({ workshop }) => {
  await workshop.fetch('create-react-app@5', workshop.tarball);
  await workshop.must(workshop.folder, 'create-react-app', 'app');
  const app = workshop.app(HOSTS.cra).write({
    'src/probe.module.less': SHEET,
    'src/Probe.jsx': PROBE.replace('learn react', 'probe'),
    'src/App.js': ['</header>', '<Probe /></header>'],
  });
  app.write({ 'src/App.js': `import Probe from './Probe';\n${app.read('src/App.js')}` });
  workshop.commit(app.folder);
  await workshop.init(app.folder, ['scoped-styles']);
  const run = (...command) => workshop.must(app.folder, ...command);
  await run('scoped-styles', 'verify', '--save');
  const configs = filesIn(path.join(checkout, 'docs/leaving-cra.md'));
  const html = app.read('public/index.html');

  await run('npm', 'install', '@rsbuild/core@2', '@rsbuild/plugin-react@2');
  app.write({
    'rsbuild.config.mjs': configs['rsbuild.config.mjs'],
    'package.json': ['craco build', 'rsbuild build'],
    'public/index.html': html.replaceAll('%PUBLIC_URL%', '<%= assetPrefix %>'),
  });
  expect(await run('scoped-styles', 'verify')).toMatch(/^No difference/m);

  await run('npm', 'remove', 'react-scripts', '@craco/craco');
  await run('npm', 'install', 'vite@8', '@vitejs/plugin-react@6', 'vitest@4', 'jsdom@26');
  for (const name of ['index', 'App', 'App.test'])
    fs.renameSync(app.at(`src/${name}.js`), app.at(`src/${name}.jsx`));
  app.write({
    'vite.config.mjs': configs['vite.config.mjs'],
    'package.json': ['rsbuild build', 'vite build'],
    'public/index.html': null,
    'index.html': html
      .replaceAll('%PUBLIC_URL%', '')
      .replace('</body>', '<script type="module" src="/src/index.jsx"></script></body>'),
  });
  expect(await run('scoped-styles', 'verify')).toMatch(/^No difference/m);
  expect(await run('npm', 'exec', 'vitest', 'run')).toContain('1 passed');
});
