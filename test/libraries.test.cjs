// Real components that take classes through other props than className.
const { JSDOM } = require('jsdom');
const { transformScript } = require('..');
const { createProject } = require('./project.cjs');
const { runScript } = require('./render.cjs');

const { window } = new JSDOM('<main></main>');
const { document, navigator, getComputedStyle } = window;
const BROWSER = { window, document, navigator, getComputedStyle, IS_REACT_ACT_ENVIRONMENT: true };
for (const [name, value] of Object.entries(BROWSER))
  Object.defineProperty(globalThis, name, { value, configurable: true });
afterAll(() => Object.keys(BROWSER).forEach((name) => delete globalThis[name]));

const React = require('react');

const NAMES = { box: 'BOX', head: 'HEAD', body: 'BODY', done: 'DONE' };

async function render(element, components) {
  const classNames = { attributes: ['className', 'classNames', '*ClassName'] };
  const source = `import './a.module.css'; export default ${element};`;
  const { code } = transformScript(source, 'a.jsx', { root: createProject(), classNames });
  const container = document.createElement('div');
  const root = require('react-dom/client').createRoot(container);
  const globals = { ...components, h: React.createElement };
  await React.act(async () => root.render(runScript(code, { './a.module.css': NAMES }, globals).default));
  return container;
}

test("antd's classNames and rootClassName", async () => {
  const page = await render(
    `<Card title="Title" rootClassName="box" classNames={{ header: 'head', body: 'body other' }}>Text</Card>`,
    { Card: require('antd-5/lib/card').default },
  );
  const textOf = (selector) => page.querySelector(selector)?.textContent;
  expect(['.ant-card.BOX', '.ant-card-head.HEAD', '.ant-card-body.BODY.other'].map(textOf)).toEqual([
    'TitleText',
    'Title',
    'Text',
  ]);
});

test("react-transition-group's classNames", async () => {
  const node = React.createRef();
  let finish;
  const page = await render(
    `<CSSTransition in appear nodeRef={node} addEndListener={wait} classNames={{ appear: 'head', appearDone: 'done' }}>
      <p ref={node} className="box" />
    </CSSTransition>`,
    { CSSTransition: require('react-transition-group').CSSTransition, node, wait: (done) => (finish = done) },
  );
  expect(page.firstChild.className).toBe('BOX HEAD');
  await React.act(async () => finish());
  expect(page.firstChild.className).toBe('BOX DONE');
});
