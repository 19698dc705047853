// Bundles the VS Code extension, and packs it into scoped-styles.vsix, or into the file that the argument names.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { installForTests } from './lib/checkout.mjs';
import { checkout, main, run } from './lib/run.mjs';

/** It has some 300 dependencies that nothing else needs, so it is fetched here. Version 4 needs Node 22. */
const VSCE = '@vscode/vsce@3.9.2';

await main(async () => {
  const output = path.resolve(process.argv[2] ?? 'scoped-styles.vsix');
  const source = path.join(checkout, 'editors/vscode');
  installForTests();
  const { build } = await import('esbuild');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'scoped-styles-vscode-'));
  try {
    await build({
      entryPoints: [path.join(source, 'extension.ts')],
      outfile: path.join(folder, 'extension.js'),
      absWorkingDir: checkout,
      bundle: true,
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
    });
    const manifest = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8'));
    fs.writeFileSync(
      path.join(folder, 'package.json'),
      JSON.stringify({ ...manifest, files: ['extension.js', 'LICENSE'] }),
    );
    fs.copyFileSync(path.join(checkout, 'LICENSE'), path.join(folder, 'LICENSE'));
    const flags = ['--no-dependencies', '--allow-missing-repository', '--out', output];
    run(
      'npm',
      ['exec', '--yes', '--ignore-scripts', `--package=${VSCE}`, '--', 'vsce', 'package', ...flags],
      { cwd: folder },
    );
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});
