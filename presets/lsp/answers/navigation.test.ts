import { Editor } from '../../../test/editor.cjs';
import { createProject } from '../../../test/project.cjs';

const BRACES = (partial) => `${partial}
.card {
  top: 0;
  &-title { top: 0; }
}
.button { composes: base from './base.module.css'; }`;
const INDENTED = (partial) => `${partial}
.card
  top: 0
  &-title
    top: 0
.button
  composes: base from './base.module.css'`;
const LANGUAGES = {
  less: [BRACES("@import './part';"), '.part { top: 0 }'],
  scss: [BRACES("@use './part';"), '.part { top: 0 }'],
  sass: [INDENTED("@use './part.sass'"), '.part\n  top: 0'],
  styl: [INDENTED("@import './part'"), '.part\n  top: 0'],
};
const root = createProject({
  'scoped-styles.config.json': '{ "scope": true }',
  'global.css': '.wide { top: 0 }',
  'main.jsx': "import './global.css'; document.body.classList.add('wide');",
  ...Object.fromEntries(
    Object.entries(LANGUAGES).flatMap(([end, [sheet, partial]]) => [
      [`${end}/a.module.${end}`, sheet],
      [`${end}/part.${end}`, partial],
      [`${end}/base.module.css`, '@value gap: 1px;\n.base { top: 0 }'],
      [
        `${end}/a.jsx`,
        `import './a.module.${end}';\n<p className="card-title button part wide" id="card-title" />`,
      ],
      [
        `${end}/b.jsx`,
        `import s from './a.module.${end}';\nimport { base, gap } from './base.module.css';\ns['card-title']`,
      ],
    ]),
  ),
  'scope/a.jsx': "import './a.scss'; import './b.css';\n<p className={`box size-${n}`} />",
  'scope/b.jsx': '<p className="box" />',
  'scope/a.scss': '.box { top: 0 }\n.more { @extend .box; }\n@each $n in 1, 2 {\n  .size-#{$n} { top: 0 }\n}',
  'scope/b.css': '.a > .box { top: 0 }',
  'other/a.jsx': 'import "./a.css"; <p className="box" />',
  'other/a.css': '.box { top: 0 }',
});
const editor = new Editor(root);
afterAll(() => editor.stop());

const definition = async (file, place) => editor.show(await editor.ask('definition', file, place));
const references = async (file, place, includeDeclaration = true) =>
  editor.show(await editor.ask('references', file, place, { context: { includeDeclaration } }))?.sort();

describe.each(Object.keys(LANGUAGES))('in %s', (end) => {
  const [sheet, script] = [`${end}/a.module.${end}`, `${end}/a.jsx`];
  const base = `${end}/base.module.css:2 base`;

  test('a definition is found after `&`, in a partial, and with what it composes', async () => {
    expect(await definition(script, '"card-ti|tle')).toEqual([`${sheet}:4 &-title`]);
    expect(await definition(`${end}/b.jsx`, "'|card-title")).toEqual([`${sheet}:4 &-title`]);
    expect(await definition(script, 'part|')).toEqual([`${end}/part.${end}:1 part`]);
    expect(await definition(script, 'but|ton')).toEqual([`${sheet}:6 button`, base]);
    expect(await definition(sheet, ': ba|se')).toEqual([base]);
    expect(await definition(script, 'id="ca|rd')).toBeUndefined();
  });

  test('references are the same from a script and from a sheet', async () => {
    const all = [`${script}:2 card-title`, `${sheet}:4 &-title`, `${end}/b.jsx:3 card-title`];
    expect(await references(script, '"card-ti|tle')).toEqual(all);
    expect(await references(sheet, '&-ti|tle')).toEqual(all);
    expect(await references(`${end}/part.${end}`, '|.part', false)).toEqual([`${script}:2 part`]);
    expect(await references(`${end}/base.module.css`, '.b|ase', false)).toEqual([
      `${sheet}:${end === 'less' || end === 'scss' ? 6 : 7} base`,
      `${end}/b.jsx:2 base`,
    ]);
  });
});

test("a scope's class is in each of its sheets, and has no reference in another folder", async () => {
  expect(await definition('scope/b.jsx', 'b|ox')).toEqual(['scope/a.scss:1 box', 'scope/b.css:1 box']);
  expect(await references('scope/b.css', 'b|ox')).toEqual([
    'scope/a.jsx:2 box',
    'scope/a.scss:1 box',
    'scope/a.scss:2 box',
    'scope/b.css:1 box',
    'scope/b.jsx:1 box',
  ]);
  expect(await definition('scope/a.scss', '@extend .b|ox')).toEqual(['scope/a.scss:1 box']);
});

test('a name that is built leads to the loop, and back', async () => {
  expect(await definition('scope/a.jsx', 'si|ze-')).toEqual(['scope/a.scss:4 .size-#{$n}']);
  expect(await references('scope/a.scss', '.si|ze', false)).toEqual([
    expect.stringMatching(/^scope\/a.jsx:2 size-/),
  ]);
});

test('a global class and a value are found too', async () => {
  expect(await definition('less/a.jsx', 'wi|de')).toEqual(['global.css:1 wide']);
  expect(await references('global.css', 'wi|de', false)).toEqual([
    'less/a.jsx:2 wide',
    'main.jsx:1 wide',
    'sass/a.jsx:2 wide',
    'scss/a.jsx:2 wide',
    'styl/a.jsx:2 wide',
  ]);
  expect(await references('less/b.jsx', 'g|ap')).toEqual(['less/b.jsx:2 gap', 'less/base.module.css:1 gap']);
});
