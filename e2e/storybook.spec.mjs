// A story of the Next sample's card, against the sample itself. Storybook is installed here, and not in the sample.
import path from 'node:path';
import { copySample, tarball } from '../scripts/lib/package.mjs';
import { checkout } from '../scripts/lib/run.mjs';
import { filesIn, snippetsOf } from '../test/snippets.cjs';
import { App } from './support/app.mjs';
import { expect } from './support/fixtures.mjs';
import { quietly, test } from './support/folders.mjs';
import { HOSTS } from './support/hosts.mjs';

const MANUAL = path.join(checkout, 'docs/hosts/vitest-and-storybook.md');
const MAIN = '.storybook/main.mjs';
const CLI = 'storybook/dist/bin/dispatcher.js';
const STORYBOOK = {
  dev: (port) => [CLI, 'dev', '--ci', '--no-version-updates', '--host', '127.0.0.1', '--port', port],
  build: [CLI, 'build'],
  output: 'storybook-static',
};

const STORY = `import { AddButton } from './AddButton'; import { Card } from './Card';
  export default { title: 'Card' };
  export const Green = () => <Card name="Sencha" kind="green" note="Sweet."><AddButton /></Card>;`;

/** The classes of the first card's parts, and the styles that do not depend on the page around it. */
async function readCard(page, url) {
  await page.goto(url);
  const card = page.locator('article').first();
  await expect(card.locator('button')).toHaveCSS('background-color', 'rgb(31, 111, 80)', {
    timeout: 120_000,
  });
  return card.evaluate((article) =>
    [article, ...['div', 'p', 'button'].map((tag) => article.querySelector(tag))].map((element) => {
      const { padding, borderRadius, boxShadow, background } = getComputedStyle(element);
      return [element.className, padding, borderRadius, boxShadow, background];
    }),
  );
}

test("storybook: the Next sample's card has the app's names and styles, with either builder", async ({
  folder,
  page,
}) => {
  copySample('next', folder);
  const packages = ['storybook@10.6', '@storybook/nextjs-vite@10.6', '@storybook/nextjs@10.6', 'vite@8'];
  quietly(folder, 'npm', 'install', '--prefer-offline', '--no-audit', tarball, ...packages);
  // Storybook must find this option in the Next config.
  const app = new App(HOSTS.turbopack, 'app', folder).write({
    'scoped-styles.config.ts': ["resources: 'theme/mixins.less',", ''],
    'next.config.ts': ['withScopedStyles()', "withScopedStyles({}, { resources: 'theme/mixins.less' })"],
  });
  const read = async (host, mode, route = '') => {
    app.host = host;
    const card = await readCard(page, (await app.start(mode)) + route);
    await page.goto('about:blank');
    await app.stop();
    return card;
  };
  const readStory = (mode) => read(STORYBOOK, mode, '/iframe.html?id=card--green');
  try {
    const [built, served] = [await read(HOSTS.turbopack, 'production'), await read(HOSTS.turbopack, 'dev')];
    app.write({ [MAIN]: filesIn(MANUAL)[MAIN], 'components/Card.stories.tsx': STORY });
    expect(await readStory('production')).toEqual(built);
    expect(await readStory('dev')).toEqual(served);

    app.write({
      [MAIN]: `import { withScopedStyles } from 'scoped-style-presets/webpack';
        export default { framework: '@storybook/nextjs', stories: ['../components/*.stories.tsx'], ${snippetsOf(MANUAL).at(-1)} };`,
    });
    expect(await readStory('production')).toEqual(built);
  } catch (error) {
    console.log(app.log.slice(-6000));
    throw error;
  } finally {
    await app.stop();
  }
});
