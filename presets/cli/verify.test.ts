import fs from 'node:fs';
import path from 'node:path';
import { CLI, runNode } from '../../test/node.cjs';
import { createProject } from '../../test/project.cjs';
import { pack } from '../verify/record';

const RECORD = '.scoped-styles/record.json';
const looks = pack({ looks: [], unstable: [] });
const recordWith = (more) =>
  JSON.stringify({
    version: 1,
    time: 1,
    first: '/',
    browser: '1',
    flags: [],
    pages: [{ route: '/', isLink: false, looks }],
    ...more,
  });

test.each([
  [{}, 'verify', 'record.json: there is no record to compare with. Run "scoped-styles verify --save"'],
  [
    { [RECORD]: recordWith({ version: 2 }) },
    'verify',
    'has version 2, and this release reads version 1. Upgrade',
  ],
  [
    { [RECORD]: recordWith().slice(0, -9) },
    'verify',
    'record.json: this record is broken. Run "scoped-styles verify --save"',
  ],
  [{ [RECORD]: 'null' }, 'verify', 'this record is broken'],
  [{ [RECORD]: recordWith({ pages: [] }) }, 'verify', 'this record is broken'],
  [{ [RECORD]: recordWith().replace(looks, looks.slice(0, -8)) }, 'verify', 'this record is broken'],
  [{ [RECORD]: recordWith() }, 'verify dsit', '"dsit" is neither an address nor a folder with an index.html'],
  [{}, 'verify --save http://[', '"http://[" is no address'],
  [{}, 'verify --save --setup a.js', 'a.js: there is no such file'],
  [
    { 'a.js': 'export default 1' },
    'verify --save --setup a.js',
    'a.js: its default export must be a function',
  ],
  [{ 'a.js': '\nexport default (' }, 'verify --save --setup a.js', 'a.js:2: this does not load'],
  [{}, 'verify --pages 0', '--pages takes a whole number from 1'],
  [{}, 'verify --route //other.test', '--route takes a path'],
  [{}, 'verify a b', 'one target at most'],
  [{}, 'verify --save --json', 'Choose one of --save and --json'],
])('verify exits with 2 and touches no file (%#)', (files, line, message) => {
  const root = createProject(files);
  const { status, stdout, stderr } = runNode(root, [CLI, ...line.split(' ')]);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
  for (const [file, text] of Object.entries(files))
    expect(fs.readFileSync(path.join(root, file), 'utf8')).toBe(text);
});
