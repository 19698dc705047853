// Hosts join sheets end to end. One that ends in a statement must keep its `;`, or it takes the next rule with it.
import { expect, expectPage, open, QUICK, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const ADDRESS = 'https://fonts.test/a.css';

/** The host alone would build each of these whole. */
const SHEETS = {
  'after-rule.module.css': '.a { top: 0 } @layer a, b;',
  'alone.module.css': '@layer c, d;\n',
  'comment.module.css': '.a { top: 0 } @layer e; /* the end */',
  'keyframes.module.css': '@keyframes k { to { top: 0 } } .a { animation: k 1s } @layer f;',
  'address.module.css': `@import url("${ADDRESS}");`,
};

/** These are the preset's to end. Compressed Sass leaves the last `;` out, as a person may. */
const NAMED_SHEETS = {
  'less.module.less': '.a { top: 0 } @layer g;',
  'sass.module.scss': '.a { top: 0 } @layer h;',
  'unended.module.css': '.a { top: 0 } @layer i',
  'exporting.module.css': '.a { top: 0 } @layer j; :export { a: b }',
  'importing.module.css': "@layer k; @import './alone.module.css';",
  'scope/scoped.css': '.a { top: 0 } @layer l',
  'global.scss': '@layer m, n;',
};

const RUNS = {
  'no options': [{}, SHEETS],
  '`names` and `scope`': [
    { names: '[name]_[local]', scope: { include: 'src/scope/**', globals: [] }, tokens: { unused: 1 } },
    { ...SHEETS, ...NAMED_SHEETS },
  ],
};

const idOf = (sheet) => /([\w-]+)\./.exec(sheet)[1];

/** Each sheet is followed by a module whose first rule styles an element. */
function appWith(sheets) {
  const names = Object.keys(sheets);
  const imports = names.map((sheet, at) => {
    const own = sheet.startsWith('scope/') ? "'./scope'" : `'./${sheet}'`;
    const bound = sheet.includes('.module.') ? `s${at} from ` : '';
    return `import ${bound}${own}; import next${at} from './next${at}.module.css';`;
  });
  const elements = names.map((sheet, at) => {
    const use = sheet.includes('.module.') ? `title={typeof s${at}}` : '';
    return `<p id="${idOf(sheet)}" className={next${at}.next} ${use} />`;
  });
  return {
    ...Object.fromEntries(names.map((sheet) => [`src/${sheet}`, sheets[sheet]])),
    ...Object.fromEntries(names.map((_, at) => [`src/next${at}.module.css`, `.next { order: ${at + 1} }`])),
    ...('scope/scoped.css' in sheets && { 'src/scope/index.js': "import './scoped.css';" }),
    'src/App.jsx': `${imports.join('\n')}\nexport default () => <>${elements.join('')}<p id="remote" /></>;`,
  };
}

for (const [name, host] of Object.entries(HOSTS)) {
  for (const [title, [options, sheets]] of Object.entries(RUNS)) {
    test(
      `${name}, ${title}: a sheet that ends in a statement leaves the next one whole`,
      ['vite', 'rsbuild'].includes(name) ? QUICK : {},
      async ({ createApp, page, pageErrors }) => {
        const app = createApp(host).withCase().write(appWith(sheets));
        app.write({ 'scoped-styles.config.json': JSON.stringify(options) });
        // With a PostCSS config, a named sheet takes another way through Vite.
        if (name === 'vite') app.write({ 'postcss.config.cjs': 'module.exports = { plugins: [] };' });
        await page.route(ADDRESS, (route) =>
          route.fulfill({ contentType: 'text/css', body: '#remote { order: 99 }' }),
        );
        await open(page, await app.start('production'));
        const orders = Object.keys(sheets).map((sheet, at) => [idOf(sheet), at + 1]);
        await expectPage(page, { ...Object.fromEntries(orders), remote: 99 });
        expect(pageErrors).toEqual([]);
      },
    );
  }
}
