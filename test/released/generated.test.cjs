// generated-v1.json holds the declarations and the extracted CSS that d6c72b7 wrote for these sources. Users commit such files.
const fs = require('node:fs');
const path = require('node:path');
const { transformFileSync } = require('@babel/core');
const babelPlugin = require('../../presets/node/babel');
const { CLI, createLinkedProject, runNode } = require('../node.cjs');
const { write } = require('../project.cjs');
const STORED = require('./generated-v1.json');

const SOURCES = {
  'src/card.module.css': '.card { top: 0; }\n',
  'src/grid.module.css': '.row { top: 1px; }\n',
  'src/main.js': "import './card.module.css';\nimport './grid.module.css:columns';\n",
};
const stored = (pattern) => Object.entries(STORED).filter(([file]) => pattern.test(file));
const read = (root, file) => fs.readFileSync(path.join(root, file), 'utf8');

describe.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('checked out with %s', (_name, end) => {
  const checkOut = (pattern) =>
    createLinkedProject({
      ...SOURCES,
      ...Object.fromEntries(stored(pattern).map(([file, text]) => [file, text.replaceAll('\n', end)])),
    });

  test('stored declarations are up to date, are updated, and are removed with their sheet', () => {
    const root = checkOut(/^src/);
    expect(runNode(root, [CLI, 'types', '--check']).status).toBe(0);

    write(root, { 'src/card.module.css': '.renamed {}', 'src/main.js': '' });
    fs.rmSync(path.join(root, 'src/grid.module.css'));
    expect(runNode(root, [CLI, 'types'])).toMatchObject({
      status: 0,
      stdout: '1 module, 5 files changed.\n',
    });
    expect(read(root, 'src/card.module.css.d.ts')).toContain('"renamed"');
    expect(fs.readdirSync(path.join(root, 'src')).join()).not.toContain('grid');
  });

  test('stored extracted CSS is overwritten', () => {
    const root = checkOut(/^lib/);
    write(root, {
      'src/card.module.css': '.card { top: 7px; }\n',
      'src/grid.module.css': '.row { top: 7px; }\n',
    });
    for (const extractCss of ['lib/styles.css', { dir: 'lib' }]) {
      const plugins = [[babelPlugin, { root, extractCss }]];
      transformFileSync(path.join(root, 'src/main.js'), { configFile: false, plugins });
    }
    for (const [file, text] of stored(/^lib/))
      expect(read(root, file)).toBe(text.replace(/top: \w+/g, 'top: 7px'));
  });
});
