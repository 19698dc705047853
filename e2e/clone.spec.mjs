// The commands that the README gives for a clone.
import fs from 'node:fs';
import path from 'node:path';
import { checkout, run } from '../scripts/lib/run.mjs';
import { App } from './support/app.mjs';
import { expect } from './support/fixtures.mjs';
import { copyCheckout, quietly, test } from './support/folders.mjs';

test('the demo installs only what it needs, warns of nothing, and leaves the clone clean', async ({
  folder,
  page,
  pageErrors,
}) => {
  const clone = copyCheckout(folder);
  const demo = new App({ dev: (port) => ['./scripts/demo.mjs', '--port', port] }, 'demo', clone);
  try {
    await page.goto(await demo.dev({ SCOPED_STYLES_WORK: path.join(folder, 'work') }));
    await expect(page.locator('article').first()).toHaveCSS('border-radius', '16px');
    expect(pageErrors).toEqual([]);
  } finally {
    await demo.stop();
  }
  expect(demo.log).not.toMatch(/warn|⚠/i);
  expect(quietly(clone, 'git', 'status', '--porcelain')).toBe('');
  for (const name of ['dev/node_modules', 'node_modules/jest', 'node_modules/webpack'])
    expect(fs.existsSync(path.join(clone, name)), name).toBe(false);
});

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

for (const sample of ['library', 'vite']) {
  test(`the ${sample} sample is copied, installs, and builds with its types`, ({ folder }) => {
    const clone = copyCheckout(folder);
    fs.symlinkSync(path.join(checkout, 'node_modules'), path.join(clone, 'node_modules'));
    const copy = path.join(folder, sample);
    const env = { SCOPED_STYLES_WORK: path.join(folder, 'work') };
    run('npm', ['run', 'new', '--', sample, copy], { cwd: clone, stdio: 'pipe', env });
    quietly(copy, 'npm', 'install', '--prefer-offline');
    expect(quietly(copy, 'npm', 'run', 'build')).toMatch(/dist\/\S+\.css/);
    const { dependencies = {} } = JSON.parse(fs.readFileSync(path.join(copy, 'package.json'), 'utf8'));
    expect('scoped-style-presets' in dependencies).toBe(sample !== 'library');
  });
}
