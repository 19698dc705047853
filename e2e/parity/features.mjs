// What every host's manual describes. Each rule has an `order` of its own.

export const image = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${width}"/>`;

/** The script of a feature. `head` holds its imports. */
export const view = (head, markup) => `'use client';
${head}
export default function View() { return <>${markup}</>; }`;

/** The same with a list of exported keys in its markup. */
export const withKeys = (head, markup) => view(`import Keys from '../Keys';\n${head}`, markup);

/** Shows these scripts of the feature, each once the one before it has loaded. */
export const oneAfterAnother = (...names) => `'use client';
import { useEffect, useState } from 'react';
export default function View() {
  const [parts, setParts] = useState([]);
  useEffect(() => {
    (async () => setParts([${names.map((name) => `await import('./${name}.jsx')`)}]))();
  }, []);
  return parts.map(({ default: Part }, index) => <Part key={index} />);
}`;

export const EVERYWHERE = {
  'global-css': {
    files: {
      'index.jsx': view(
        "import './a.css'; import 'kit/kit.css';",
        '<p id="global" className="global" /><p id="imported" className="imported" /><p id="kit" className="kit" />',
      ),
      'a.css': "@import './parts/b.css'; .global { order: 101 }",
      'parts/b.css': '.imported { order: 102; background: url(./i.svg) }',
      'parts/i.svg': image(3),
      '/node_modules/kit/package.json': '{ "name": "kit" }',
      '/node_modules/kit/kit.css': '.kit { order: 103 }',
    },
    expected: { global: 101, imported: { order: '102', image: 3 }, kit: 103 },
  },
  modules: {
    files: {
      'index.jsx': withKeys(
        "import s from './a.module.css';",
        '<p id="module" className={s.box}><b id="inside" className="outside" /></p><p id="dashed" className={s["my-box"]} /><Keys of={s} />',
      ),
      'a.module.css': `.own { z-index: 1 } .box { composes: own; composes: base from './base.module.css'; order: 111; animation: pulse 9999s paused }
        .my-box { order: 112 } .box :global(.outside) { order: 113 } @keyframes pulse { from, to { top: 2px } }`,
      'base.module.css': '.base { order: 114; left: 3px }',
    },
    expected: { module: { order: '111', 'z-index': '1', top: '2px', left: '3px' }, inside: 113, dashed: 112 },
  },
  sass: {
    files: {
      'index.jsx': withKeys(
        "import './a.scss'; import s from './b.module.scss'; import t from './c.module.sass';",
        '<p id="sass" className="sass" /><p id="sass-module" className={s.b} /><p id="indented" className={t.c} /><Keys of={s} />',
      ),
      'a.scss': "@use 'parts/sizes'; .sass { order: sizes.$n + 1 }",
      'b.module.scss':
        "@use 'parts/sizes'; .b { order: sizes.$n + 2; &-title { top: 0 } } :export { size: sizes.$n }",
      'c.module.sass': '.c\n  order: 123',
      'parts/_sizes.scss': '$n: 120;',
    },
    expected: { sass: 121, 'sass-module': 122, indented: 123 },
  },
  'order-of-imports': {
    files: {
      'index.jsx': view(
        "import b from './b.module.css'; import a from './a.module.css';",
        '<p id="ordered" className={a.a + " " + b.b} />',
      ),
      'a.module.css': '.a { order: 131; top: 0 }',
      'b.module.css': '.b { order: 132; left: 0 }',
    },
    expected: { ordered: 131 },
  },
};

/** Create React App and Rsbuild look for such a path among the sources. */
export const PUBLIC_URL = {
  files: {
    'index.jsx': view("import s from './a.module.css';", '<p id="public" className={s.a} />'),
    'a.module.css': '.a { order: 135; background: url(/public.svg) }',
    '/public/public.svg': image(4),
  },
  expected: { public: { order: '135', image: 4 } },
};

const lazyPage = (name) =>
  view(
    `import base from './base.module.css'; import own from './${name}.module.css';`,
    `<p id="lazy-${name}" className={base.base + ' ' + own.own} />`,
  );

/** Two lazy pages import one module, and then their own. */
export const LAZY_PAGES = {
  files: {
    'index.jsx': oneAfterAnother('one', 'two'),
    'one.jsx': lazyPage('one'),
    'two.jsx': lazyPage('two'),
    'base.module.css': '.base { order: 141; top: 1px }',
    'one.module.css': '.own { order: 142 }',
    'two.module.css': '.own { order: 143 }',
  },
  expected: { 'lazy-one': { top: '1px' }, 'lazy-two': { order: '143', top: '1px' } },
};

const part = (name) =>
  `import s from './${name}.module.css'; export const ${name} = () => <p id="barrel-${name}" className={s.a} />;`;

/** One of a barrel's two components is used. */
export const BARREL = {
  files: {
    'index.jsx': view("import { Used } from './kit';", '<Used />'),
    'kit/index.js': "export * from './Used.jsx'; export * from './Spare.jsx';",
    'kit/Used.jsx': part('Used'),
    'kit/Spare.jsx': part('Spare'),
    'kit/Used.module.css': '.a { order: 151 }',
    'kit/Spare.module.css': '.a { order: 152 }',
  },
  expected: { 'barrel-Used': 151 },
};

export const LESS = {
  files: {
    'index.jsx': withKeys(
      "import './a.less'; import s from './b.module.less';",
      '<p id="less" className="less" /><p id="less-module" className={s["my-b"]} /><Keys of={s} />',
    ),
    'a.less': "@import 'parts/part'; .less { order: (@n + 1); .painted(); }",
    'b.module.less': "@import 'parts/part'; .my-b { order: (@n + 2) }",
    'parts/part.less': "@n: 160; .painted() { background: url('./i.svg') }",
    'parts/i.svg': image(5),
  },
  expected: { less: { order: '161', image: 5 }, 'less-module': 162 },
};

/** A plugin that adds to a number shows how often it has run. */
export const POSTCSS = {
  files: {
    'index.jsx': view(
      "import './a.css'; import s from './b.module.css';",
      '<p id="postcss" className="postcss" /><p id="postcss-module" className={s.b} />',
    ),
    'a.css': '.postcss { order: 171; margin-left: 1px }',
    'b.module.css': '.b { order: 172; margin-left: 1px }',
    '/more.cjs': `module.exports = Object.assign(() => ({ postcssPlugin: 'more',
      Once: (root) => root.walkDecls('margin-left', (decl) => void (decl.value = parseInt(decl.value) + 1 + 'px')) }), { postcss: true });`,
    '/postcss.config.js': "module.exports = { plugins: { [require.resolve('./more.cjs')]: {} } };",
  },
  expected: { postcss: { 'margin-left': '2px' }, 'postcss-module': { 'margin-left': '2px' } },
};

/** A worker imports a script by a path that the host resolves. */
export const WORKER = {
  files: {
    'index.jsx': `'use client';
      import { useEffect, useState } from 'react';
      export default function View() {
        const [text, setText] = useState('');
        useEffect(() => void (new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => setText(data)), []);
        return <p id="worker-text">{text}</p>;
      }`,
    'worker.js': "import { text } from './text.js'; postMessage(text);",
    'text.js': "export const text = 'from the worker';",
  },
  expected: { 'worker-text': { text: 'from the worker' } },
};

/** A module imports a plain sheet. Hosts differ in whether its classes are then the module's. */
export const IMPORT_IN_MODULE = {
  files: {
    'index.jsx': withKeys(
      "import s from './a.module.css';",
      '<p id="importer" className={s.a} /><p className={s.more} /><p className="more" /><Keys of={s} />',
    ),
    'a.module.css': "@import './more.css'; .a { order: 181 }",
    'more.css': '.more { order: 182 }',
  },
  expected: { importer: 181 },
};

/** What a server's build prints must be the markup that the browser has. */
export const SERVER_ENTRY =
  "import { renderToString } from 'react-dom/server'; import View from './modules/index.jsx'; console.log(renderToString(<View />));";

export async function serverAgrees(app, page, script) {
  const { output } = await app.run([script]);
  const html = await page.locator('#feature-modules').innerHTML();
  if (output.trim() !== html) throw new Error(`The server printed\n${output}\nand the browser has\n${html}`);
}
