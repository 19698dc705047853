// The language server and the lint rules, from the packed package, in the programs that run them.
import path from 'node:path';
import { tarball } from '../scripts/lib/package.mjs';
import { fromDebian, onPath } from '../scripts/lib/programs.mjs';
import { checkout, run } from '../scripts/lib/run.mjs';
import { Editor } from '../test/editor.cjs';
import { filesIn, snippetsOf } from '../test/snippets.cjs';
import { App } from './support/app.mjs';
import { expect } from './support/fixtures.mjs';
import { quietly, test } from './support/folders.mjs';

const page = (name) => path.join(checkout, 'docs', name);
const SHEET = '.card {\n  top: 0;\n  &-title {\n    order: (1 + 1);\n  }\n}\n.idle {\n  top: 0;\n}\n';
const SCRIPT = `import './card.module.less';\n\nexport const Card = () => <p className="card card-titel" />;\n`;

function createApp(folder, ...packages) {
  const app = new App({}, 'app', path.join(folder, 'app')).write({
    'src/card.module.less': SHEET,
    'src/Card.jsx': SCRIPT,
  });
  quietly(app.folder, 'npm', 'install', '--prefer-offline', '--no-audit', tarball, 'less@4', ...packages);
  return app;
}

test('Neovim, set up as the manual says, fixes, hovers, completes, jumps and renames', ({ folder }) => {
  const neovim = onPath('nvim') ?? fromDebian('neovim', 'nvim');
  if (!neovim)
    throw new Error('This test needs Neovim. Install it (on Debian: sudo apt-get install neovim).');
  const app = createApp(folder).write({
    '../init.lua': snippetsOf(page('editors.md')).find((code) => code.includes('start_client')),
  });
  const steps = `luafile ${path.join(import.meta.dirname, 'support/neovim.lua').replaceAll(' ', '\\ ')}`;
  const env = Object.fromEntries(
    ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, folder]),
  );
  const seen = run(neovim, ['--headless', '-n', '-u', '../init.lua', '-c', steps], {
    cwd: app.folder,
    stdio: 'pipe',
    env,
  });
  expect(JSON.parse(seen)).toEqual({
    diagnostic: expect.stringContaining('Did you mean "card-title"?'),
    hover: expect.stringMatching(/card-module_card-title_\w{6}[^]*order: 2/),
    completions: ['card-title'],
    definition: ['card.module.less', '&-title {'],
    unused: 'no script uses the class "idle". The unused rules of this sheet take 38 bytes.',
  });
  expect(app.read('src/Card.jsx')).toBe(SCRIPT.replace('titel', 'head'));
  expect(app.read('src/card.module.less')).toBe(SHEET.replace('title', 'head'));
});

for (const compiler of ['sass', 'sass-embedded']) {
  test(`the server goes on past a sheet that never ends in ${compiler}`, async ({ folder }) => {
    const app = createApp(folder, compiler).write({
      'src/loop.module.scss': '@while true { $a: 1; }',
      'src/a.js': "import './loop.module.scss';",
    });
    const editor = new Editor(app.folder, {
      cli: app.at('node_modules/scoped-style-presets/dist/cli/index.js'),
      patience: 90_000,
    });
    try {
      expect(await editor.ask('completion', 'src/Card.jsx', '"|card')).toHaveLength(3);
      await editor.findings('src/Card.jsx', 'typo');
      expect((await editor.findings('src/loop.module.scss', 'invalid'))[0].message).toContain(
        'more than 20 seconds',
      );
      await editor.type('src/loop.module.scss', '');
      await editor.findings('src/loop.module.scss');
    } finally {
      await editor.stop();
    }
  });
}

test('the VS Code extension packs, with its code and without trust for every workspace', ({ folder }) => {
  const file = path.join(folder, 'extension.vsix');
  quietly(checkout, 'npm', 'run', 'pack:vscode', '--', file);
  quietly(folder, 'python3', '-m', 'zipfile', '-e', file, '.');
  const packed = new App({}, 'extension', path.join(folder, 'extension'));
  const { main, capabilities } = JSON.parse(packed.read('package.json'));
  expect(capabilities.untrustedWorkspaces.supported).toBe(false);
  expect(
    packed
      .read(main)
      .match(/(?<=\brequire\(")(?!node:)[^"]+/g)
      .filter((name) => !process.getBuiltinModule(name)),
  ).toEqual(expect.arrayOf('vscode'));
});

const LINTED = {
  ...filesIn(page('lint.md')),
  'scoped-styles.config.json': '{ "scope": true }',
  'src/menu/menu.css': '.open { top: 0 }',
  'src/menu/index.js': "import './menu.css';\r\n/* é😀 */ document.body.classList.add('open');\r\n",
};

for (const major of [9, 10]) {
  test(`ESLint ${major} reports both rules, takes the plugin's types, and misses a sheet's change with --cache`, async ({
    folder,
  }) => {
    const app = createApp(folder, `eslint@${major}`).write(LINTED);
    const lint = async (...flags) => {
      const { output } = await app.run(['eslint/bin/eslint.js', '--format=json', ...flags]);
      return JSON.parse(output).flatMap(({ messages }) =>
        messages.map(({ ruleId, line, column, suggestions }) => [ruleId, line, column, suggestions[0].desc]),
      );
    };
    const both = [
      ['scoped-styles/no-unknown-class', 3, 46, 'Change to "card-title"'],
      ['scoped-styles/no-unreachable-class', 2, 40, "Write scoped('open')"],
    ];
    expect(await lint('--cache')).toEqual(both);
    app.write({ 'src/card.module.less': ['&-title', '&-titel'] });
    expect(await lint('--cache')).toEqual(both);
    expect(await lint()).toEqual(both.slice(1));

    app.write({
      'types.mts':
        "import { defineConfig } from 'eslint/config'; import plugin from 'scoped-style-presets/eslint'; defineConfig([plugin.configs.recommended, { plugins: { plugin } }]);",
    });
    const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc');
    expect(
      quietly(
        app.folder,
        'node',
        tsc,
        '--noEmit',
        '--strict',
        '--skipLibCheck',
        '--module',
        'node20',
        'types.mts',
      ),
    ).toBe('');
  });
}

test('oxlint reports both rules, also in TypeScript, and applies their suggestions', async ({ folder }) => {
  const app = createApp(folder, 'oxlint@1.98').write({
    ...LINTED,
    'src/Typed.tsx': SCRIPT.replace('() =>', '(): unknown =>'),
  });
  const lint = (...flags) => app.run(['oxlint/bin/oxlint', '--format=json', ...flags, 'src']);
  const { status, output } = await lint();
  expect(
    JSON.parse(output)
      .diagnostics.map(({ filename, code }) => `${filename} ${code}`)
      .sort(),
  ).toEqual([
    'src/Card.jsx scoped-styles(no-unknown-class)',
    'src/Typed.tsx scoped-styles(no-unknown-class)',
    'src/menu/index.js scoped-styles(no-unreachable-class)',
  ]);
  expect(status).toBe(1);
  await lint('--fix-suggestions');
  expect(app.read('src/Card.jsx')).toBe(SCRIPT.replace('titel', 'title'));
  expect(app.read('src/menu/index.js')).toContain(
    "/* é😀 */ document.body.classList.add(scoped('open'));\r\n",
  );
  expect((await lint()).status).toBe(0);
});
