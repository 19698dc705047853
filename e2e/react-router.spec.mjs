// React Router's framework mode. The cases run on it too; this is about what its server sends.
import { expect, expectPage, open, QUICK, settle, test } from './support/fixtures.mjs';
import { FRAMEWORKS } from './support/hosts.mjs';

const APP = {
  'src/base.module.css': '.base { right: 4px }',
  'src/a.module.less': ".a { composes: base from './base.module.css'; order: @n }",
  'src/b.scss': '.b { top: $n + 1px }',
  'src/s.styl': '.s\n  left 3px',
  'src/App.jsx': `import { useState } from 'react'; import './a.module.less'; import b from './b.scss'; import './s.styl';
    export default function App() {
      const [count, setCount] = useState(0);
      return <button id="p" className={'a s late ' + b.b} onClick={() => setCount(count + 1)}>{count}</button>;
    }`,
};
const STYLES = { order: '1', top: '2px', left: '3px', right: '4px' };

const OPTIONS = {
  "Vite's names": { tokens: { n: 1 } },
  'short names and a scope': { tokens: { n: 1 }, shortNames: { applyInDev: true }, scope: { globals: [] } },
};

for (const [title, options] of Object.entries(OPTIONS)) {
  for (const mode of ['production', 'dev']) {
    const tag = options.scope ? QUICK : {};
    test(
      `react-router: with ${title}, the server's page has its styles and hydrates, in ${mode}`,
      tag,
      async ({ createApp, browser, page, pageErrors }) => {
        const app = createApp(FRAMEWORKS['react-router'])
          .withCase()
          .write({ ...APP, 'scoped-styles.config.json': JSON.stringify(options) });
        const url = await app.start(mode);
        async function expectSent(styles) {
          const withoutScripts = await browser.newPage();
          await withoutScripts.route('**/*', (route) =>
            route.request().resourceType() === 'script' ? route.abort() : route.continue(),
          );
          await withoutScripts.goto(url);
          await expectPage(withoutScripts, {
            p: { ...styles, class: await page.getAttribute('#p', 'class') },
          });
          await withoutScripts.close();
        }

        await open(page, url);
        await settle(page, app);
        await page.click('#p');
        await expectPage(page, { p: { ...STYLES, text: '1' } });
        await expectSent(STYLES);
        if (mode === 'dev') {
          app.write({ 'src/a.module.less': ['.a {', '.late { bottom: 5px } .a {'] });
          await expectPage(page, { p: { ...STYLES, bottom: '5px', text: '1' } });
          await expectSent({ ...STYLES, bottom: '5px' });
          await open(page, url);
        }
        expect(pageErrors).toEqual([]);
      },
    );
  }
}
