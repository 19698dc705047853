// Each change that takes effect is found.
import fc from 'fast-check';
import { expect, QUICK } from '../support/fixtures.mjs';
import { compare, save, verify } from '../support/verify.mjs';
import { page, square, test, webFont } from './site.mjs';

/** A property with two values, each as it is computed. */
const DECLARATIONS = [
  ['color', 'rgb(200, 0, 0)', 'rgb(200, 0, 1)'],
  ['padding-left', '7px', '8px'],
  ['width', '40%', '41%'],
  ['margin-right', 'auto', '3px'],
  ['opacity', '0.5', '0.6'],
  ['letter-spacing', '1px', '2px'],
  ['border-top-left-radius', '4px', '5px'],
  ['z-index', '2', '3'],
  ['text-transform', 'uppercase', 'lowercase'],
  ['transform', 'translate(-50%, 0px)', 'translate(-40%, 0px)'],
  ['box-shadow', 'rgb(0, 0, 0) 1px 1px 0px 0px', 'rgb(0, 0, 0) 2px 1px 0px 0px'],
];

/** The ways in which a declaration reaches the element with that id, and what the report must say of it. */
const WAYS = {
  rest: { rule: (text) => `.rest { ${text} }` },
  route: { rule: (text) => `.route { ${text} }`, route: '/second' },
  narrow: { rule: (text) => `@media (max-width: 500px) { .narrow { ${text} } }`, when: ['narrow'] },
  wide: { rule: (text) => `@media (min-width: 1000px) { .wide { ${text} } }`, when: ['wide'] },
  dark: { rule: (text) => `@media (prefers-color-scheme: dark) { .dark { ${text} } }`, when: ['dark'] },
  scripted: { rule: (text) => `.night .scripted { ${text} }`, when: ['dark'] },
  hover: { rule: (text) => `.hover:hover { ${text} }`, when: ['hover'] },
  row: {
    rule: (text) => `main:hover .row { ${text} } main .row:hover { all: revert }`,
    when: ['parent hover'],
  },
  focus: { rule: (text) => `.focus:focus { ${text} }`, when: ['focus'] },
  ring: { rule: (text) => `.ring:focus-visible { ${text} }`, when: ['focus'] },
  before: { rule: (text) => `.before::before { content: "x"; display: block; ${text} }`, part: '::before' },
  after: { rule: (text) => `.after:hover::after { content: ""; ${text} }`, part: '::after', when: ['hover'] },
  hidden: { rule: (text) => `.hidden { display: none; ${text} }` },
  shadow: { rule: (text) => `.shadow { ${text} }` },
  lazy: { rule: (text) => `.lazy { ${text} }` },
  frames: {
    rule: (text) => `.frames { animation: move 1ms } @keyframes move { 50% { top: 0; ${text} } }`,
    property: 'animation-name',
  },
};

const box = (id) => `<div id="${id}" class="${id}" tabindex="0">${id}</div>`;
const PLAIN = Object.keys(WAYS).filter((id) => !['route', 'shadow', 'lazy'].includes(id));
const PAGES = {
  'site/second.html': page(box('route'), 'a.css'),
  'site/index.html': page(
    `<main>${PLAIN.map(box).join('')}<a href="second">more</a><x-card></x-card></main>
    <footer style="margin-top: 3000px">end</footer>
    <script>
      if (matchMedia('(prefers-color-scheme: dark)').matches) document.body.className = 'night';
      document.querySelector('x-card').attachShadow({ mode: 'open' }).innerHTML = '<link rel="stylesheet" href="/a.css">${box('shadow')}';
      const footer = document.querySelector('footer');
      new IntersectionObserver(([{ isIntersecting }]) => {
        if (isIntersecting) setTimeout(() => (footer.innerHTML = '${box('lazy')}'), 300);
      }).observe(footer);
    </script>`,
    'a.css',
  ),
};

/** Gives each way a declaration of its own, and a new value for it or none. */
function planOf(seed) {
  const edit = fc.record({ declaration: fc.constantFrom(...DECLARATIONS), isRemoved: fc.boolean() });
  const edits = fc.sample(edit, { seed, numRuns: Object.keys(WAYS).length });
  const plan = Object.entries(WAYS).map(([id, way], index) => ({ id, ...way, ...edits[index] }));
  const sheet = (changed) =>
    plan
      .map(({ id, rule, declaration: [name, first, second], isRemoved }) =>
        rule(!changed.includes(id) ? `${name}: ${first}` : isRemoved ? '' : `${name}: ${second}`),
      )
      .join('\n');
  return { plan, sheet };
}

const placesOf = (differences) =>
  differences.flatMap(({ route, element, others, ...rest }) =>
    [{ route, element }, ...others].map((place) => ({ ...rest, ...place })),
  );

function expectedOf({ id, route = '/', part = '', property, declaration: [name, before, after], isRemoved }) {
  return expect.objectContaining({
    route,
    element: expect.stringMatching(`#${id}${part}$`),
    ...(property ? { property } : { property: name, before, ...(!isRemoved && { after }) }),
  });
}

test(
  'verify finds a declaration that changed or went, in each way that one takes effect',
  QUICK,
  async ({ project }) => {
    const { plan, sheet } = planOf(1);
    project.write({ ...PAGES, 'site/a.css': sheet([]) });
    await save(project.folder, 'site');
    project.write({ 'site/a.css': sheet(Object.keys(WAYS)) });
    const found = placesOf(await compare(project.folder, 'site'));
    expect(found).toEqual(expect.arrayContaining(plan.map(expectedOf)));
    expect(found).toHaveLength(plan.length);
  },
);

for (const seed of [2, 3]) {
  test(`verify finds each such change alone, and says when it shows and which rule won (seed ${seed})`, async ({
    project,
  }) => {
    const { plan, sheet } = planOf(seed);
    project.write({ ...PAGES, 'site/a.css': sheet([]) });
    await save(project.folder, 'site');
    for (const edit of plan) {
      project.write({ 'site/a.css': sheet([edit.id]) });
      const found = await compare(project.folder, 'site');
      expect(found, edit.id).toEqual([expectedOf(edit)]);
      const rule = expect.stringMatching(
        `\\.${edit.id}\\S* { ${edit.property ? 'animation' : edit.declaration[0]}: `,
      );
      expect(found[0]).toMatchObject({ when: edit.when ?? [], rule, sheet: '/a.css' });
    }
  });
}

test('verify finds swapped pictures, fonts and sheets, and counts an element that comes or goes once', async ({
  project,
}) => {
  const item = (name) => `<li class="${name}"><b>${name}</b></li>`;
  const body = (items, extra) =>
    `<p id="both" class="a b">both</p><div id="back">back</div><img id="photo" src="photo.svg"><h1 id="face">face</h1>
    <button id="ringless">go</button><input id="field" placeholder="name"><p id="quoted">quoted</p>
    <ul>${items.map(item).join('')}</ul>${extra}<div class="one"></div><div class="two"></div>`;
  const rules = `#back { background: url(back.svg) } #face { font-family: Face } @font-face { font-family: Face; src: url(face.ttf) }
    .one { order: 1 } .two { order: 2 } .three { order: 3 }`;
  project.write({
    'site/index.html': page(body(['one', 'two', 'three'], ''), 'a.css', 'b.css'),
    'site/a.css': `.a { color: red } ${rules}`,
    'site/b.css':
      '.b { color: blue } button:focus { outline: none } ::placeholder { opacity: 0.5 } #quoted::after { content: "!" }',
    'site/back.svg': square('red'),
    'site/photo.svg': square('green'),
    'site/face.ttf': webFont(),
  });
  await save(project.folder, 'site');
  project.write({
    'site/index.html': page(body(['one', 'three'], '<div class="three"></div>'), 'b.css', 'a.css'),
    'site/b.css': '.b { color: blue }',
    'site/back.svg': square('blue'),
    'site/photo.svg': null,
    'site/face.ttf': Buffer.concat([webFont(), Buffer.alloc(4)]),
  });
  const found = await compare(project.folder, 'site');
  const ofRing = ({ element, property }) => element === 'button#ringless' && property !== 'outline-style';
  expect(
    found
      .filter((each) => !ofRing(each))
      .map(({ kind, element, property }) => [kind, element, property].join(' '))
      .sort(),
  ).toEqual([
    'added div.three:nth-of-type(2) element',
    'removed ul > li.two:nth-of-type(2) element',
    'style button#ringless outline-style',
    'style div#back background-image',
    'style h1#face font-family',
    'style img#photo src',
    'style input#field::placeholder opacity',
    'style p#both color',
    'style p#quoted::after content',
  ]);
  expect(found.find(({ element }) => element === 'p#both')).toMatchObject({
    before: 'rgb(0, 0, 255)',
    after: 'rgb(255, 0, 0)',
    rule: '.b { color: blue }',
    sheet: '/b.css',
    ruleNow: '.a { color: red }',
  });
});

test('verify finds what an animation or a hidden element conceals, and names nested rules', async ({
  project,
}) => {
  const sheet = (n) => `
    .faded { opacity: 0.${n}; animation: fade 1s forwards } @keyframes fade { to { opacity: 1 } }
    .pulse::after { content: ""; opacity: 0.${n}; animation: pulse 1s infinite } @keyframes pulse { from { opacity: 0 } }
    @property --angle { syntax: "<angle>"; inherits: false; initial-value: 0deg }
    .dial { rotate: var(--angle); animation: dial 1s infinite } @keyframes dial { to { --angle: ${n}turn } }
    .closed { display: none; transform: rotate(${n}deg) }
    .placed { background: ${n}px 0 }
    .nested { &:hover { @media (hover: hover) { left: ${n}px } } }`;
  const ids = ['faded', 'pulse', 'dial', 'closed', 'placed', 'nested'];
  project.write({ 'site/index.html': page(ids.map(box).join(''), 'a.css'), 'site/a.css': sheet(1) });
  await save(project.folder, 'site');
  project.write({ 'site/a.css': sheet(2) });
  const found = await compare(project.folder, 'site');
  expect(found).toHaveLength(ids.length);
  expect(Object.fromEntries(found.map((each) => [each.element, each]))).toMatchObject({
    'div#faded': { after: '"fade" { 0% { opacity: 0.2 } 100% { opacity: 1 } }' },
    'div#pulse::after': { after: '"pulse" { 0% { opacity: 0 } 100% { opacity: 0.2 } }' },
    'div#dial': { after: '"dial" { 0% { --angle: 0deg } 100% { --angle: 720deg } }' },
    'div#closed': { property: 'transform', before: 'rotate(1deg)', after: 'rotate(2deg)' },
    'div#placed': { property: 'background-position', rule: '.placed { background: 1px 0px }' },
    'div#nested': { rule: '@media (hover: hover) { .nested { &:hover { left: 1px } } }' },
  });
});

test('verify puts the cause first, and its page shows text as text and loads nothing', async ({
  project,
  page: tab,
}) => {
  const markup = '<img src=x onerror=alert(1)></style><script>alert(2)</script>';
  const escaped = markup.replaceAll('<', '&lt;');
  project.write({
    'site/index.html': page(
      `<h2 id="${escaped}">${escaped}\u001b[2J</h2>
      <main>${'<section class="card"><h3>Title</h3><p>Some <b>text</b></p></section>'.repeat(20)}</main>`,
      'a.css',
    ),
    'site/a.css': `:root { --ink: red } .card { color: var(--ink) !important; padding: 4px } main .card { color: green }
      h2::after { content: "${markup}" }`,
  });
  await save(project.folder, 'site');
  project.write({
    'site/a.css': project
      .read('site/a.css')
      .replace('red', 'blue')
      .replace('4px', '6px')
      .replace('(1)', '(3)'),
  });
  const { status, stdout } = await verify(project.folder, ['site']);
  expect(status).toBe(1);
  expect(stdout.split('\n').slice(0, 8)).toEqual([
    '/  main > section.card:nth-of-type(1)',
    '  color: rgb(255, 0, 0) → rgb(0, 0, 255)',
    '  won before: .card { color: var(--ink) !important } :root { --ink: red } in /a.css',
    '  wins now: .card { color: var(--ink) !important } :root { --ink: blue }',
    '  the same on 19 more elements, and inherited by 60 elements',
    '',
    '/  main > section.card:nth-of-type(1)',
    '  padding-bottom: 4px → 6px',
  ]);
  expect(stdout).toMatch(/\n6 differences in 1 route with 84 elements. See .scoped-styles\/report.html.\n$/);
  expect(stdout).not.toContain('\u001b');
  expect(project.read('.scoped-styles/.gitignore')).toBe('*\n');

  const requests = [];
  tab.on('request', (request) => requests.push(request.url()));
  await tab.goto(`file://${project.at('.scoped-styles/report.html')}`);
  expect(requests).toHaveLength(1);
  await expect(tab.locator('article').first()).toContainText('.card { color: var(--ink) !important }');
  await expect(tab.locator('article').last()).toContainText(markup);
  expect(await tab.$$eval('img, script', (all) => all.map((each) => each.naturalWidth))).toEqual([640, 640]);
  await expect(tab.locator('figure').first().locator('.outline')).toHaveCount(21);
  // The outline lies over its element, in a picture of a page that is 1,280 pixels wide.
  const [picture, outline] = await Promise.all(
    ['img', '.outline'].map((each) => tab.locator(each).first().boundingBox()),
  );
  expect(((outline.x - picture.x) / picture.width) * 1280).toBeCloseTo(8, 0);
  expect((outline.width / picture.width) * 1280).toBeCloseTo(1264, 0);
});
