import fs from 'node:fs';
import path from 'node:path';
import { Editor } from '../../test/editor.cjs';
import { CLI, runNode } from '../../test/node.cjs';
import { createProject, write } from '../../test/project.cjs';

let editor;
const start = (files, options?) => (editor = new Editor(createProject(files), options));
afterEach(async () => {
  if (editor) expect(await editor.stop()).toBe(0);
  editor = undefined;
});

const labels = async (file, place) =>
  (await editor.ask('completion', file, place))?.map(({ label }) => label);
const CARD = {
  'package.json': '{}',
  'a.module.css': '.card { top: 0 }',
  'a.jsx': 'import \'./a.module.css\';\n<p className="card" />;',
};
const SCOPED = {
  'scoped-styles.config.json': '{ "scope": true }',
  'scoped-styles.globals.json': '{ "version": 1, "note": "mine", "classes": { "stale": "why" } }',
  'a/a.css': '.title { top: 0 } .open { top: 0 } .idle { top: 0 }',
  'a/list.module.css': '.item-one { top: 0 }',
  'a/a.jsx': `import './a.css';\r\nimport s from './list.module.css';\r\n<p className="titel" id={s.itemone} onClick={(p) => p.classList.add('open')} />;`,
  'b/b.jsx': `'use client';\n<p className="title" />;`,
};

test("the findings are check's, and an unused class is faded", async () => {
  start(SCOPED);
  const expected = JSON.parse(runNode(editor.root, [CLI, 'check', '--json']).stdout);
  expect(new Set(expected.map(({ kind }) => kind))).toEqual(
    new Set(['typo', 'missing', 'unreachable', 'unused', 'scopable']),
  );
  const shown = [];
  for (const file of new Set(expected.map((each) => each.file))) {
    await editor.type(file);
    const own = expected.filter((each) => each.file === file);
    const found = await editor.findings(file, ...own.map(({ kind }) => kind));
    const asChecked = found.map(({ range, severity, code, message }) => ({
      line: range.start.line + 1,
      column: range.start.character + 1,
      severity: ['', 'error', 'warning'][severity],
      kind: code,
      message,
    }));
    expect(asChecked.sort((a, b) => a.line - b.line || a.column - b.column)).toEqual(
      own.map(({ file: _file, suggestion: _word, ...rest }) => rest),
    );
    shown.push(
      ...found.map(({ range, tags }) => editor.slice(file, range) + (tags?.includes(1) ? ' faded' : '')),
    );
  }
  expect(shown.sort()).toEqual([
    '"stale"',
    'idle faded',
    'item-one faded',
    'itemone',
    'open',
    'titel',
    'title',
  ]);
});

test('each quick fix ends its finding', async () => {
  start(SCOPED);
  const actionsAt = async (file, place) => {
    await editor.type(file);
    const lines = editor.textOf(file).split(place)[0].split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    const actions = await editor.ask('codeAction', file, `|${place}`, {
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
    return Object.fromEntries(
      actions.map(({ title, edit }) => [title, Object.entries(editor.edited(edit))[0]]),
    );
  };
  const typo = await actionsAt('a/a.jsx', 'titel');
  expect(Object.keys(typo)).toEqual(['Change to "title"', 'Mark as global: "titel:g"']);
  await editor.type(...typo['Change to "title"']);
  await editor.findings('a/a.jsx', 'missing', 'unreachable');
  await editor.type(...(await actionsAt('a/a.jsx', 'itemone'))['Change to "item-one"']);
  await editor.type(...(await actionsAt('a/a.jsx', "open'"))["Write scoped('open')"]);
  await editor.findings('a/a.jsx');
  expect(editor.textOf('a/a.jsx').split('\r\n').slice(2)).toEqual([
    "import { scoped } from 'scoped-style-presets/runtime';",
    `<p className="title" id={s['item-one']} onClick={(p) => p.classList.add(scoped('open'))} />;`,
  ]);

  const ways = await actionsAt('b/b.jsx', 'title');
  expect(ways['Import ../a/a.css'][1]).toBe(`'use client';\nimport '../a/a.css';\n<p className="title" />;`);
  expect(Object.keys(ways)).toHaveLength(3);
  for (const [file, text] of Object.values(ways)) {
    await editor.type('b/b.jsx', SCOPED['b/b.jsx']);
    await editor.findings('b/b.jsx', 'unreachable');
    await editor.type(file, text);
    await editor.findings('b/b.jsx');
  }
  const [, globals] = (await actionsAt('scoped-styles.globals.json', '"stale"'))['Remove "stale"'];
  expect(JSON.parse(globals)).toEqual({ version: 1, note: 'mine', classes: { title: expect.any(String) } });

  await editor.close('scoped-styles.globals.json');
  fs.rmSync(path.join(editor.root, 'scoped-styles.globals.json'));
  await editor.findings('b/b.jsx', 'unreachable');
  expect(Object.values(await actionsAt('b/b.jsx', 'title')).at(-1)).toEqual([
    'scoped-styles.globals.json',
    expect.stringContaining('"title"'),
  ]);
});

test('it follows unsaved texts, and files that change on disk with no word from the editor', async () => {
  start(CARD);
  await editor.type('a.jsx');
  await editor.findings('a.jsx');
  await editor.type('a.module.css', '.cards { top: 0 }');
  await editor.findings('a.jsx', 'typo');
  await editor.findings('a.module.css', 'unused');
  await editor.close('a.module.css');
  await editor.findings('a.jsx');
  await editor.findings('a.module.css');

  write(editor.root, { 'a.module.css': '.cart { top: 0 }' });
  expect(await labels('a.jsx', '"|card')).toEqual(['cart']);
  await editor.findings('a.jsx', 'typo');
  // A request that reads the whole project must not hide a change from the findings.
  write(editor.root, { 'a.module.css': '.card { top: 0 }' });
  expect(await editor.ask('references', 'a.jsx', '"|card', { context: {} })).toHaveLength(1);
  await editor.findings('a.jsx');
  write(editor.root, { 'a.module.css': '.cart { top: 0 }' });
  await editor.findings('a.jsx', 'typo');
  write(editor.root, { 'scoped-styles.config.js': 'module.exports = { classNames: false };' });
  await editor.findings('a.jsx');
  expect(await labels('a.jsx', '"|card')).toBeUndefined();
});

test('a file that a plugin reads by itself counts once it is saved', async () => {
  start({
    ...CARD,
    'top.css': '1px',
    'postcss.config.js': `module.exports = { plugins: [{ postcssPlugin: 'x', Once: (root) => root.walkDecls((each) => {
      each.value = require('fs').readFileSync('top.css', 'utf8');
    }) }] }`,
  });
  const hover = async () => (await editor.ask('hover', 'a.jsx', '"|card')).contents.value;
  await editor.type('top.css', '2px');
  expect(await hover()).toContain('top: 1px');
  write(editor.root, { 'top.css': '2px' });
  expect(await hover()).toContain('top: 2px');
});

test('a half-typed script has its syntax error, and changes no other finding', async () => {
  start({ ...CARD, 'a.jsx': "import s from './a.module.css'; s.card", 'b.js': "import './a.module.css'" });
  await editor.type('a.jsx', "import s from './a.module.css'; s.card; <p ");
  await editor.type('a.module.css');
  await editor.findings('a.jsx', 'invalid');
  expect(await editor.findings('a.module.css')).toEqual([]);
  await expect(editor.ask('rename', 'a.module.css', '.|card', { newName: 'box' })).rejects.toThrow(
    'has a syntax error',
  );
});

test('it survives broken files, and code that prints or exits, and runs code only as it is saved', async () => {
  start({
    ...CARD,
    'b.js': "import './b.module.css'; import './c.module.css'; import './gone.module.css'",
    'b.module.css': '.a {',
    'c.module.css': '.exit {}',
    'binary.js': Buffer.from([0, 255, 0, 254, 1]),
    'postcss.config.js': `console.log('Content-Length: 5'); module.exports = { plugins: [{ postcssPlugin: 'x', Rule: (rule) => rule.selector === '.exit' && process.exit(1) }] }`,
  });
  expect(await labels('a.jsx', '"|card')).toEqual(['card']);
  await editor.findings('b.js', 'invalid');
  await editor.findings('b.module.css', 'invalid');
  expect((await editor.findings('c.module.css', 'invalid'))[0].message).toContain('ended its process');
  write(editor.root, { 'c.module.css': '' });
  await editor.findings('c.module.css');

  write(editor.root, { 'scoped-styles.config.js': 'module.exports = {\n  scope: 3 };' });
  expect(await editor.findings('scoped-styles.config.js', 'invalid')).toMatchObject([
    { range: { start: { line: 1 } } },
  ]);
  expect(await labels('a.jsx', '"|card')).toEqual(['card']);
  write(editor.root, { 'scoped-styles.config.js': 'module.exports = {};' });
  await editor.findings('scoped-styles.config.js');

  await editor.type('scoped-styles.config.js', "require('fs').writeFileSync('ran', '')");
  expect(await labels('a.jsx', '"|card')).toEqual(['card']);
  await editor.findings('scoped-styles.config.js');
  expect(fs.readdirSync(editor.root)).not.toContain('ran');
  const position = { line: 99, character: 99 };
  for (const uri of ['untitled:1', editor.uriOf('a.jsx'), editor.uriOf('absent/a.jsx')])
    expect(
      await editor.connection.sendRequest('textDocument/hover', { textDocument: { uri }, position }),
    ).toBeNull();
});

test('completion and hover do not wait for the rest of the project', async () => {
  start({
    ...CARD,
    'slow.js': "import './slow.module.css'",
    'slow.module.css': '.slow {}',
    'postcss.config.js': `module.exports = { plugins: [{ postcssPlugin: 'x', async Rule({ selector }) {
      const fs = require('fs');
      if (selector === '.slow') fs.writeFileSync('.started', '');
      while (selector === '.slow' && !fs.existsSync('.go')) await new Promise((resolve) => setTimeout(resolve, 20));
    } }] }`,
  });
  await editor.type('a.jsx');
  while (!fs.existsSync(path.join(editor.root, '.started')))
    await new Promise((resolve) => setTimeout(resolve, 20));
  expect(await labels('a.jsx', '"|card')).toEqual(['card']);
  expect((await editor.ask('hover', 'a.jsx', '"|card')).contents.value).toContain('top: 0');
  expect(editor.diagnostics.size).toBe(0);
  write(editor.root, { '.go': '' });
  await editor.findings('a.jsx');
});

test('each file of a monorepo has its nearest project, also through a link', async () => {
  const within = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [`repo/${folder}/${file}`, text]));
  const named = (names) => ({ ...CARD, 'scoped-styles.config.json': JSON.stringify({ names }) });
  start({
    ...within('.', named('root-[local]')),
    ...within('one', named('one-[local]')),
    ...within('one/part', CARD),
  });
  fs.symlinkSync(path.join(editor.root, 'repo'), path.join(editor.root, 'link'), 'junction');
  const nameIn = async (folder) =>
    (await editor.ask('hover', `link/${folder}/a.jsx`, '"|card')).contents.value.match(/\w+-card/)[0];
  expect([await nameIn('.'), await nameIn('one'), await nameIn('one/part')]).toEqual([
    'root-card',
    'one-card',
    'one-card',
  ]);
  expect(editor.show(await editor.ask('definition', 'link/one/a.jsx', '"|card'))).toEqual([
    'link/one/a.module.css:1 card',
  ]);
});

test('a rename edits unsaved texts, with their line ends and byte-order marks, and a refusal is an error', async () => {
  start({ ...CARD, 'b.jsx': 'import "./a.module.css:ui";\r\n\r\n<p className="é card:ui" />' });
  await editor.type('a.module.css', '\ufeff.card {}\r\n.other .card {}');
  expect(editor.slice('b.jsx', (await editor.ask('prepareRename', 'b.jsx', 'ca|rd')).range)).toBe('card');
  const expected = {
    'a.module.css': '\ufeff.box {}\r\n.other .box {}',
    'a.jsx': 'import \'./a.module.css\';\n<p className="box" />;',
    'b.jsx': 'import "./a.module.css:ui";\r\n\r\n<p className="é box:ui" />',
  };
  expect(editor.edited(await editor.ask('rename', 'b.jsx', 'ca|rd', { newName: 'box' }))).toEqual(expected);
  expect(
    editor.edited(await editor.ask('rename', 'a.module.css', '.card| {}\r', { newName: '.box' })),
  ).toEqual(expected);
  await expect(editor.ask('rename', 'a.jsx', 'ca|rd', { newName: 'other' })).rejects.toThrow(
    'has "other" already',
  );
  expect(await editor.ask('prepareRename', 'a.jsx', 'class|Name')).toBeNull();
  await editor.type('a.module.css', '.card {');
  await expect(editor.ask('prepareRename', 'a.jsx', '"ca|rd')).rejects.toThrow(
    'a.module.css:1:1: Unclosed block',
  );
});

test("a file of no package belongs to the editor's folder, and one outside that to no project", async () => {
  start({ 'src/a.jsx': CARD['a.jsx'], 'src/a.module.css': '.card {}' });
  const [{ detail }] = await editor.ask('completion', 'src/a.jsx', '"|card');
  expect(detail).toBe('src/a.module.css');
  const outside = createProject({ 'a.jsx': CARD['a.jsx'], 'a.module.css': '.card {}' });
  expect(await labels(path.relative(editor.root, path.join(outside, 'a.jsx')), '"|card')).toBeUndefined();
});

test('it asks to hear of changes from an editor that can tell', async () => {
  start(CARD, { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } });
  expect((await editor.ready).capabilities.renameProvider).toBe(true);
  await labels('a.jsx', '"|card');
  expect(editor.asked).toMatchObject([{ registrations: [{ method: 'workspace/didChangeWatchedFiles' }] }]);
});

test('without --stdio, it says how it is started', () => {
  expect(runNode(createProject(), [CLI, 'lsp'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('lsp --stdio'),
  });
});

describe('as the protocol says', () => {
  const TYPO = { ...CARD, 'a.jsx': 'import \'./a.module.css\';\n<p className="crad" />;' };
  const actionsFor = async (only) => {
    await editor.type('a.jsx');
    const [{ range }] = await editor.findings('a.jsx', 'typo');
    const params = {
      textDocument: { uri: editor.uriOf('a.jsx') },
      range,
      context: { diagnostics: [], only },
    };
    return editor.connection.sendRequest('textDocument/codeAction', params);
  };

  test('a client without Markdown and literals gets plain text and commands', async () => {
    start(TYPO, { capabilities: { workspace: { applyEdit: true } } });
    const [first] = await actionsFor(undefined);
    expect(Object.keys(first)).toEqual(['title', 'command', 'arguments']);
    expect((await editor.ready).capabilities.executeCommandProvider.commands).toEqual([first.command]);
    let edited;
    editor.connection.onRequest(
      'workspace/applyEdit',
      ({ edit }) => ((edited = editor.edited(edit)), { applied: true }),
    );
    await editor.connection.sendRequest('workspace/executeCommand', first);
    expect(edited).toEqual({ 'a.jsx': CARD['a.jsx'] });
    const { contents } = await editor.askIn('hover', 'a.jsx', CARD['a.jsx'].replace('card', 'ca|rd'));
    expect(contents).toEqual({
      kind: 'plaintext',
      value: expect.stringMatching(/^card becomes [^`]*top: 0[^`]*$/),
    });
  });

  test('the empty kind asks for every action, and a request after shutdown is invalid', async () => {
    start(TYPO);
    expect([(await actionsFor([''])).length, await actionsFor(['refactor'])]).toEqual([2, null]);
    const { connection, child } = editor;
    await connection.sendRequest('shutdown');
    await expect(editor.ask('hover', 'a.jsx', 'cr|ad')).rejects.toMatchObject({ code: -32600 });
    editor = undefined;
    await connection.sendNotification('exit');
    expect(await new Promise((resolve) => child.on('exit', resolve))).toBe(0);
  });

  test('a renaming says which other classes it takes along, and asks where the client can', async () => {
    const workspaceEdit = { documentChanges: true, changeAnnotationSupport: {} };
    start(
      {
        'package.json': '{}',
        'a.module.less': '.card { top: 0; &-item { top: 0 } }',
        'a.jsx': 'import \'./a.module.less\'; <p className="card card-item" />',
      },
      { capabilities: { workspace: { workspaceEdit } } },
    );
    const said = [];
    editor.connection.onNotification('window/showMessage', ({ message }) => said.push(message));
    const { changeAnnotations, documentChanges } = await editor.ask('rename', 'a.jsx', 'ca|rd ', {
      newName: 'box',
    });
    expect(said).toEqual([
      'This also renames the classes that share a selector with "card": "card-item" to "box-item".',
    ]);
    expect(Object.values(changeAnnotations)).toEqual([{ label: said[0], needsConfirmation: true }]);
    expect(documentChanges.flatMap(({ edits }) => edits.map(({ newText }) => newText))).toEqual([
      'box',
      'box',
      'box-item',
    ]);
  });
});

test('a script gets its own findings while the rest of the project is still being read', async () => {
  start({
    ...CARD,
    'a.jsx': 'import \'./a.module.css\';\n<p className="crad cart" />;',
    'b.js': "import './b.css';",
    'b.css': '.cart { top: 0 }',
    'postcss.config.js': `module.exports = { plugins: [{ postcssPlugin: 'waits', async Once({ source }) {
      while (source.input.file.endsWith('b.css') && !require('node:fs').existsSync('go')) await new Promise((done) => setTimeout(done, 20)); } }] };`,
  });
  await editor.type('a.module.css');
  await editor.type('a.jsx');
  expect((await editor.findings('a.jsx', 'typo'))[0].message).toContain('"crad"');
  expect(editor.diagnostics.has('a.module.css')).toBe(false);
  write(editor.root, { go: '' });
  await editor.findings('a.module.css', 'unused');
});
