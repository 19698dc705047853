// Which pages are visited, what they may reach, and what happens when that fails.
import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../../scripts/lib/run.mjs';
import { filesIn } from '../../test/snippets.cjs';
import { expect, QUICK } from '../support/fixtures.mjs';
import { compare, processesIn, save, startVerify, verify } from '../support/verify.mjs';
import { page, sendPage, test } from './site.mjs';

const RECORD = '.scoped-styles/record.json';
const routesIn = (project) => JSON.parse(project.read(RECORD)).pages.map(({ route }) => route);
const refusal = (message) => ({ status: 2, stdout: '', stderr: expect.stringMatching(message) });

test('verify follows links up to --pages, and each --route', async ({ project, serve }) => {
  const links = [
    '#top',
    '/a#part',
    '/broken',
    '/file.pdf',
    '/feed',
    '/download',
    '/loop',
    '/nothing',
    'mailto:a@example.com',
    '/#/hashed',
    '/moved',
    '/d',
  ];
  const address = await serve(({ url }, response) => {
    if (url === '/feed') return response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
    if (url === '/download') return response.writeHead(200, { 'content-disposition': 'attachment' }).end('a');
    if (url === '/loop') return response.writeHead(302, { location: '/loop' }).end();
    if (url === '/nothing') return response.writeHead(204).end();
    if (url === '/moved')
      return sendPage(response, page("<script>setTimeout(() => location.replace('/a'), 100)</script>"));
    sendPage(
      response,
      page(links.map((link) => `<a href="${link}">link</a>`).join('')),
      url === '/broken' ? 404 : 200,
    );
  });
  const printed = await save(project.folder, address, '--pages', '4', '--route', '/hidden?tab=2');
  expect(routesIn(project)).toEqual(['/', '/hidden?tab=2', '/a', '/#/hashed', '/moved']);
  expect(printed).toContain('A link to /broken gives 404, so that page is not in the record.');
  expect(printed).toContain('Raise --pages');
  expect((await verify(project.folder, [address, '--pages', '1'])).stdout).toMatch(
    /^No difference in 2 routes/,
  );
  expect(await verify(project.folder, [address, '--route', '/new'])).toEqual(
    refusal('/new is not in the record. Run "scoped-styles verify --save --route /new"'),
  );
  await save(project.folder, `${address}/broken`, '--route', '/a', '--pages', '1');
  expect(routesIn(project)).toEqual(['/a']);
});

test('verify blocks and lists other origins unless --online, and --setup logs in and mocks', async ({
  project,
  serve,
}) => {
  const reached = new Set();
  const other = await serve(({ url }, response) => {
    reached.add(url);
    response.writeHead(200, { 'content-type': 'text/css' }).end('p:hover { top: 1px }');
  });
  let left = 1;
  const address = await serve(({ url, headers }, response) => {
    if (url === '/away.css') return response.writeHead(302, { location: `${other}/redirected.css` }).end();
    if (url === '/login') return response.writeHead(200, { 'set-cookie': 'user=1' }).end();
    if (url === '/private' && !headers.cookie) return sendPage(response, page('<p>Log in'), 401);
    const script = `new WebSocket('${other.replace('http', 'ws')}/socket');
      fetch('${other}/api/news').then((answer) => answer.json()).then(([{ title }]) => (document.querySelector('p').id = title));`;
    sendPage(
      response,
      page(
        `<link rel="stylesheet" href="${other}/a.css?key=1"><p style="left: ${left}px">text</p><script>${script}</script>`,
        'away.css',
      ),
    );
  });
  const printed = await save(project.folder, address);
  expect(printed.match(/(?<=^ {2}\w+:\/\/[\d.:]+)\/.*/gm).sort()).toEqual([
    '/a.css',
    '/api/news',
    '/redirected.css',
    '/socket',
  ]);
  expect([...reached]).toEqual([]);
  expect(await compare(project.folder, address, '--online')).toMatchObject([
    { property: 'top', when: ['hover'] },
  ]);

  project.write({
    ...filesIn(path.join(checkout, 'docs/verify.md')),
    'setup.ts': `import setup from './verify-setup.mjs';
      setInterval(() => {}, 1000);
      export default (page: unknown) => setup(page);`,
  });
  await save(project.folder, `${address}/private`, '--setup', 'setup.ts');
  left = 2;
  expect(await compare(project.folder, `${address}/private`, '--setup', 'setup.ts')).toMatchObject([
    { route: '/private', element: 'p#Hello', rule: 'element.style { left: 1px }' },
  ]);
});

test('verify exits with 2 when it cannot compare, and a failed --save keeps the record', async ({
  project,
  serve,
}) => {
  const answers = {
    '/': '<p>text<script src="/gone.js"></script><script>render()</script>',
    '/empty': '',
    '/unmounted': '<div id="root"></div><script>fail()</script>',
  };
  let isDown = false;
  const address = await serve(({ url, socket }, response) => {
    if (url === '/silent') return socket.destroy();
    sendPage(
      response,
      page(answers[url] ?? '<p>error'),
      isDown || url === '/error' ? 500 : url in answers ? 200 : 404,
    );
  });
  expect(await save(project.folder, address)).toContain(
    '/gone.js did not load.\nA script threw: render is not defined\n',
  );
  const record = project.read(RECORD);
  project.write({ 'throws.mjs': 'export default () => {\n  throw new Error("no password");\n};' });
  project.write({
    'mock.mjs': 'export default (page) => page.route("**", () => Promise.reject(new Error("no fixture")));',
  });
  for (const [args, message, env] of [
    [[`${address}/silent`], /\/silent does not answer \(net::\w+\)\. Start the server/],
    [[address, '--route', '/nope'], '/nope gives 404'],
    [[`${address}/error`], '/error gives 500'],
    [[`${address}/empty`], '/empty shows no element'],
    [[`${address}/unmounted`], '/unmounted shows no element'],
    [[address, '--setup', 'throws.mjs'], 'throws.mjs:2: this failed: no password'],
    [[address, '--setup', 'mock.mjs'], 'no fixture'],
    [[address], 'needs a browser.*Set CHROMIUM_PATH', { CHROMIUM_PATH: project.at('none') }],
    [[], 'package.json: there is no "build" script'],
  ])
    expect(await verify(project.folder, ['--save', ...args], env)).toEqual(refusal(message));
  expect(project.read(RECORD)).toBe(record);
  isDown = true;
  expect(await verify(project.folder, [address])).toEqual(refusal('/ gives 500'));
});

test(
  'verify takes only what the build wrote, and leaves no process after a failure or a signal',
  QUICK,
  async ({ project }) => {
    project.write({
      'package.json': '{ "scripts": { "build": "node build.cjs" } }',
      'dist/index.html': page('<p>an earlier build'),
      'build.cjs': `const fs = require('node:fs');
      require('node:child_process').spawn(process.execPath, ['-e', 'process.on("SIGTERM", () => {}); setInterval(() => {}, 1000)'], { stdio: 'inherit' }).unref();
      const { END } = process.env;
      if (END === 'fail') throw new Error('a typo');
      if (END === 'never') fs.writeFileSync('started', ''), setInterval(() => {}, 1000);
      if (END === 'same') console.log('webpack compiled successfully');
      if (END === 'well') fs.cpSync('dist', 'www/shop', { recursive: true });`,
    });
    const expectNoProcess = () =>
      expect.poll(() => processesIn(project.folder), { timeout: 5000 }).toEqual([]);
    expect(await verify(project.folder, ['--save'], { END: 'fail' })).toEqual(
      refusal(/"npm run build" failed[^]*a typo/),
    );
    expect(await verify(project.folder, ['--save'], { END: 'idle' })).toEqual(refusal('wrote no index.html'));
    await expectNoProcess();

    for (const [END, signal, status, isUnderWay] of [
      ['never', 'SIGINT', 130, () => fs.existsSync(project.at('started'))],
      ['well', 'SIGTERM', 143, ({ stderr }) => /Serving www\/shop\nReading \//.test(stderr)],
    ]) {
      const { child, printed, result } = startVerify(project.folder, ['--save'], { END });
      await expect.poll(() => isUnderWay(printed), { intervals: [50] }).toBe(true);
      expect(processesIn(project.folder).length).toBeGreaterThan(1);
      child.kill(signal);
      expect(await result).toMatchObject({ status });
      await expectNoProcess();
    }
    expect(fs.existsSync(project.at(RECORD))).toBe(false);
    expect((await verify(project.folder, ['--save'], { END: 'same' })).stdout).toMatch(
      /^The build left the index.html in dist as it was/,
    );
  },
);
