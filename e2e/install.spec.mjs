// The ways in which the package reaches a user. Each makes an install of its own.
import fs from 'node:fs';
import path from 'node:path';
import { tarball, workFolder } from '../scripts/lib/package.mjs';
import { checkout, run } from '../scripts/lib/run.mjs';
import { App } from './support/app.mjs';
import { test as base, expect, expectPage } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = fs.mkdtempSync(path.join(workFolder, 'install-'));
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true });
  },
});

const quietly = (cwd, command, ...args) => run(command, args, { cwd, stdio: 'pipe' });

test('a copied sample installs and builds, and a folder in use is refused', ({ folder }) => {
  // A copy of the checkout, since packing rebuilds dist/.
  const clone = copyCheckout(folder);
  fs.symlinkSync(path.join(checkout, 'node_modules'), path.join(clone, 'node_modules'));
  const shop = path.join(folder, 'shop');
  const create = () =>
    run('npm', ['run', 'new', '--', 'next-pages', shop], {
      cwd: clone,
      stdio: 'pipe',
      env: { SCOPED_STYLES_WORK: path.join(folder, 'work') },
    });
  create();
  expect(create).toThrow('is not empty');
  quietly(shop, 'npm', 'install', '--prefer-offline');
  expect(quietly(shop, 'npm', 'run', 'build')).toContain('Compiled successfully');
});

test('it installs from a git URL, loads both ways, and names a missing compiler', ({ folder }) => {
  const clone = copyCheckout(folder);
  quietly(clone, 'git', 'init');
  quietly(clone, 'git', 'add', '.');
  quietly(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--message=Copy',
  );
  const app = new App({}, 'git', path.join(folder, 'app')).write({
    'a.less': '',
    'a.scss': '',
    'a.styl': '',
    'main.mjs': `import { createRequire } from 'node:module';
      import { compile } from 'scoped-style-presets';
      const entries = { next: 'withScopedStyles', webpack: 'withScopedStyles', jest: 'withScopedStyles', chain: 'applyScopedStyles', runtime: 'stylesOf', register: 'register', craco: 'default', umi: 'default', babel: 'default' };
      for (const [entry, name] of Object.entries(entries)) {
        const request = 'scoped-style-presets/' + entry;
        const required = createRequire(import.meta.url)(request);
        if (!(await import(request))[name] || !(name === 'default' ? required : required[name])) console.log('lacks', entry);
      }
      for (const file of ['a.less', 'a.scss', 'a.styl']) await compile(file).catch((error) => console.log(error.message));`,
  });
  quietly(app.folder, 'npm', 'install', '--prefer-offline', `git+file://${clone}`);
  // npm installs these two as their loaders' peers.
  app.write({ 'node_modules/less': null, 'node_modules/stylus': null });
  const missing = (file, name) =>
    `[scoped-styles] ${file}: this sheet needs the "${name}" package. Install it: npm install --save-dev ${name}\n`;
  expect(quietly(app.folder, 'node', 'main.mjs')).toBe(
    missing('a.less', 'less') + missing('a.scss', 'sass') + missing('a.styl', 'stylus'),
  );
});

test('a pnpm monorepo with a linked UI package builds through a symlink, on both bundlers', async ({
  folder,
  page,
  pageErrors,
}) => {
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(checkout, 'apps/next/package.json'), 'utf8'));
  const repo = new App({}, 'repo', path.join(folder, 'repo')).write({
    'pnpm-workspace.yaml': 'packages: [web, ui]',
    'ui/package.json': JSON.stringify({
      name: 'ui',
      main: 'index.jsx',
      dependencies: { react: dependencies.react },
    }),
    'ui/index.jsx':
      "import './ui.module.less'; import s from './plain.css'; export default () => <p id='ui' className={`box ${s.more}`} />;",
    'ui/ui.module.less': '.box { order: @n }',
    'ui/plain.css': '.more { z-index: 3 }',
    'web/package.json': JSON.stringify({
      name: 'web',
      dependencies: {
        ...dependencies,
        less: '4',
        ui: 'workspace:*',
        'scoped-style-presets': `file:${tarball}`,
      },
    }),
    'web/next.config.js':
      "module.exports = require('scoped-style-presets/next').withScopedStyles({ transpilePackages: ['ui'] }, { tokens: { n: 2 }, names: '[local]_[hash:4]' });",
    'web/app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'web/app/page.jsx': "export { default } from 'ui';",
  });
  quietly(
    repo.folder,
    'node',
    path.join(checkout, 'node_modules/pnpm/bin/pnpm.cjs'),
    'install',
    '--no-frozen-lockfile',
    '--ignore-scripts',
  );
  fs.symlinkSync(repo.folder, path.join(folder, 'link'));
  for (const name of ['turbopack', 'next-webpack']) {
    const app = new App(HOSTS[name], name, path.join(folder, 'link/web'));
    try {
      await page.goto(await app.start('production'));
      await expectPage(page, { ui: { order: '2', 'z-index': '3' } });
      expect(pageErrors).toEqual([]);
      await page.goto('about:blank');
    } finally {
      await app.stop();
    }
  }
});

function copyCheckout(folder) {
  const clone = path.join(folder, 'clone');
  const files = quietly(
    checkout,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(path.join(checkout, name)))) {
    fs.cpSync(path.join(checkout, file), path.join(clone, file), { preserveTimestamps: true });
  }
  return clone;
}
