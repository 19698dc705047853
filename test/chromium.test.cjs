// The order in which the tests find a browser. `npx` and `apt-get` are stand-ins, so nothing is downloaded.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { runNode } = require('./node.cjs');
const { createProject } = require('./project.cjs');

const FINDER = pathToFileURL(path.resolve(__dirname, '../scripts/lib/chromium.mjs'));

function find(commands, { user = 1000, setting } = {}) {
  const scripts = Object.entries(commands).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}\n`]);
  const root = createProject(Object.fromEntries(scripts));
  for (const [file] of scripts) fs.chmodSync(path.join(root, file), 0o755);
  const code = `process.getuid = () => ${user};
    console.log(await (await import('${FINDER}')).findChromium().catch((error) => error.message));`;
  const { stdout } = runNode(root, ['--input-type=module', '-e', code], {
    PATH: path.join(root, 'bin'),
    PLAYWRIGHT_BROWSERS_PATH: path.join(root, 'browsers'),
    CHROMIUM_PATH: setting ? path.join(root, setting) : '',
  });
  return stdout.trim().split('\n').at(-1).replaceAll(`${root}/`, '');
}

const APT = { npx: 'exit 1', 'apt-get': '[ "$1" = update ] || : > "$PATH/chromium"' };

test.each([
  ['the setting', { chromium: '', own: '' }, { setting: 'bin/own' }, /^bin\/own$/],
  ['no browser at a wrong setting', { chromium: '' }, { setting: 'gone' }, /^CHROMIUM_PATH names gone/],
  ['one on PATH', { 'google-chrome': '', npx: '' }, {}, /^bin\/google-chrome$/],
  ["Playwright's download", { ...APT, npx: '' }, { user: 0 }, /^browsers\/chromium-/],
  ["Debian's package, as root", APT, { user: 0 }, /^bin\/chromium$/],
  ['none, and says what to install', APT, {}, /^The tests need Chromium\. Install it/],
])('it takes %s', (_title, commands, options, found) => {
  expect(find(commands, options)).toMatch(found);
});
