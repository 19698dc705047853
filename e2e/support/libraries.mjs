// The real libraries that the cases import. They are half the files of a host's install, so npm unpacks them once.
import fs from 'node:fs';
import path from 'node:path';
import { workFolder } from '../../scripts/lib/package.mjs';
import { runBeside } from '../../scripts/lib/run.mjs';

const LIBRARIES = {
  antd: '4.24.16',
  '@arco-design/web-react': '2.66.16',
  // Arco's Less plugin requires this, and Less looks for it from its own folder.
  '@arco-design/color': '0.4.0',
  bootstrap: '5.3.9',
  'class-variance-authority': '0.7.1',
  clsx: '2.1.1',
  'postcss-mixins': '12.1.2',
  'postcss-nested': '7.0.2',
  'postcss-preset-mantine': '1.18.0',
  'postcss-simple-vars': '7.0.1',
  'react-transition-group': '4.4.5',
  tachyons: '4.12.0',
  'tailwind-merge': '3.7.3',
};

const cwd = path.join(workFolder, 'libraries');
let installed;

function installLibraries() {
  fs.mkdirSync(cwd, { recursive: true });
  fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify({ dependencies: LIBRARIES }));
  // Each keeps its dependencies in its own folder, and takes React from the host.
  const flags = [
    '--install-strategy=shallow',
    '--legacy-peer-deps',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
  ];
  return runBeside('npm', ['install', ...flags], { cwd, stdio: 'pipe' });
}

/** Puts the libraries into an install. Through a symbolic link, a host would take them for workspace packages. */
export async function linkLibraries(folder) {
  await (installed ??= installLibraries());
  for (const name of Object.keys(LIBRARIES)) {
    const [from, to] = [cwd, folder].map((base) => path.join(base, 'node_modules', name));
    const [wanted, present] = [from, to].map((base) =>
      fs.statSync(path.join(base, 'package.json'), { throwIfNoEntry: false }),
    );
    if (present?.ino === wanted.ino) continue;
    const draft = `${to}.draft`;
    for (const old of [to, draft]) fs.rmSync(old, { recursive: true, force: true });
    linkFiles(from, draft);
    fs.renameSync(draft, to);
  }
}

function linkFiles(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? linkFiles : fs.linkSync)(path.join(from, entry.name), path.join(to, entry.name));
}
