// The oracle is the page that the old tool built.
import { expect, expectPage, QUICK } from '../support/fixtures.mjs';
import { HOSTS } from '../support/hosts.mjs';
import { OLD_APPS } from './old-apps.mjs';
import { test } from './workshop.mjs';

const IN_CI = ['style-resources-loader', 'babel-plugin-react-css-modules'];

for (const [name, { files, gone, page: expected }] of Object.entries(OLD_APPS)) {
  const { dependencies } = JSON.parse(files['package.json']);
  const host = HOSTS[dependencies.next ? 'next-webpack' : dependencies['react-scripts'] ? 'cra' : 'webpack'];

  test(
    `init replaces ${name}, and no page changes`,
    IN_CI.includes(name) ? QUICK : {},
    async ({ workshop, page }) => {
      const app = workshop.app(host).write(files);
      await workshop.fetch(workshop.tarball);
      await workshop.must(app.folder, 'npm', 'install');
      workshop.commit(app.folder);
      const output = await workshop.init(app.folder, ['scoped-styles'], '--verify');
      expect(output).toMatch(/^No difference/m);
      expect(output).not.toMatch(/did not load|Left out/);

      const { packages } = JSON.parse(app.read('package-lock.json'));
      expect(gone.filter((each) => `node_modules/${each}` in packages)).toEqual([]);
      await page.goto(await app.serve());
      await expectPage(page, expected);
    },
  );
}

test('init --verify reports a page that changed, and keeps the edits', async ({ workshop }) => {
  const app = workshop.app(HOSTS.webpack).write(OLD_APPS['babel-plugin-react-css-modules'].files);
  // The old plugin drops a word that no sheet has, and the preset leaves it for a global class.
  app.write({
    'src/global.css': '.loud { color: red }',
    'src/Card.js': ['styleName="card"', 'styleName="card loud"'],
  });
  await workshop.fetch(workshop.tarball);
  await workshop.must(app.folder, 'npm', 'install');
  workshop.commit(app.folder);
  const { status, output } = await workshop.run(app.folder, 'scoped-styles', 'init', '--verify');
  expect(output).toMatch(/color: rgb\(0, 0, 0\) → rgb\(255, 0, 0\)[^]*Some pages changed/);
  expect([status, app.read('webpack.config.js')]).toEqual([1, expect.stringContaining('withScopedStyles')]);
});
