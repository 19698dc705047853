import fs from 'node:fs';
import path from 'node:path';
import { install, workFolder } from '../../scripts/lib/package.mjs';
import { checkout } from '../../scripts/lib/run.mjs';
import { FOR_WINDOWS } from '../../scripts/lib/wine.mjs';
import { linkLibraries } from './libraries.mjs';

const NEXT_TOOLS = [
  '@next/mdx@16.4.6',
  '@mdx-js/loader@3.1.1',
  'tailwindcss@4.3.5',
  '@tailwindcss/postcss@4.3.5',
  '@tailwindcss/turbopack@4.3.5',
];

const OLDEST_LESS_AND_STYLUS = ['less@3.12', 'stylus@0.54.5'];

/** The versions of Node that the compatibility run adds. */
export const NODES = [22, 24, 26];

const forCompat = (...extras) => ({ onlyFor: 'compat', extras });

/** Each host's dependencies: a manifest with its lockfile, what only the tests need, and what only the benchmark needs. */
const INSTALLS = {
  next: {
    from: 'apps/next',
    extras: [...NEXT_TOOLS, 'ts-jest@29.4.15', '@babel/runtime@7'],
    forBench: ['sass-embedded@1.109'],
  },
  cra: {
    from: 'apps/cra',
    extras: ['sass-embedded@1.109', 'sass-2@npm:sass@2.0.0', 'craco-less@3.0.1'],
    forBench: ['style-resources-loader@1.5'],
  },
  umi: { from: 'apps/umi' },
  webpack: {
    from: 'e2e/hosts/webpack',
    // The bare host's css-loader has another name, so that the preset must still bring its own.
    extras: ['thread-loader@4', 'postcss-loader@8', 'bare-css-loader@npm:css-loader@7'],
    forBench: ['style-loader@4'],
  },
  vite: {
    from: 'e2e/hosts/vite',
    extras: ['tailwindcss@4.3.5', '@tailwindcss/vite@4.3.5', '@vitest/coverage-v8@4'],
  },
  'react-router': { from: 'e2e/hosts/react-router' },
  rsbuild: { from: 'e2e/hosts/rsbuild' },
  // A later tsdown needs Node 22.
  library: {
    from: 'apps/library',
    extras: [
      'tsdown@0.21',
      '@tsdown/css@0.21',
      '@rslib/core@1.1',
      '@rsbuild/plugin-react@2',
      '@rsbuild/plugin-less@2',
      'react-dom@19',
    ],
  },
  // Between them, these hold the oldest minor version of each host and compiler.
  'next-16.2': forCompat('next@16.2', 'react@19', 'react-dom@19', ...OLDEST_LESS_AND_STYLUS, 'sass@1.109'),
  'next-15': forCompat(
    'next@15',
    'react@19',
    'react-dom@19',
    'less@4.1',
    'stylus@0.64',
    'sass@1.109',
    'sass-embedded@1.75',
  ),
  'next-14': forCompat('next@14', 'react@18', 'react-dom@18', ...OLDEST_LESS_AND_STYLUS, 'sass@1.75'),
  'umi-4.0': forCompat('umi@4.0', 'less@4', 'stylus@0.64', 'sass@1.109'),
  'webpack-5.64': forCompat(
    'react-scripts@5.0.1',
    '@craco/craco@7.1',
    'webpack@5.64',
    'react@19',
    'react-dom@19',
    'less@4',
    'stylus@0.64',
    'sass@1.109',
  ),
  ...Object.fromEntries(NODES.map((major) => [`node-${major}`, forCompat(`node@${major}`)])),
  'windows-next': { onlyFor: 'windows', from: 'apps/next' },
  'windows-vite': { onlyFor: 'windows', from: 'e2e/hosts/vite' },
  'windows-rsbuild': { onlyFor: 'windows', from: 'e2e/hosts/rsbuild' },
  // The Babel plugin does not load with a later webpack.
  rivals: {
    onlyFor: 'bench',
    extras: [
      '@babel/core@7',
      '@dr.pogodin/babel-plugin-react-css-modules@6.13',
      'webpack@5.102',
      'css-modules-require-hook@4',
    ],
  },
};

export function installFolder(name) {
  return path.join(workFolder, name);
}

export function nodeBinary(major) {
  return path.join(installFolder(`node-${major}`), 'node_modules/node/bin/node');
}

/** A task for each install that `purpose` needs. */
export function installTasks(purpose) {
  const common = purpose !== 'windows' && purpose;
  const needed = Object.keys(INSTALLS).filter((name) => (INSTALLS[name].onlyFor ?? common) === purpose);
  return needed.map((name) => () => prepareInstall(name, purpose));
}

async function prepareInstall(name, purpose) {
  const { from, extras = [], forBench = [] } = INSTALLS[name];
  const folder = installFolder(name);
  fs.rmSync(path.join(folder, 'apps'), { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  if (from)
    for (const file of ['package.json', 'package-lock.json'])
      fs.cpSync(path.join(checkout, from, file), path.join(folder, file));
  else fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  await install(
    folder,
    purpose === 'bench' ? [...extras, ...forBench] : extras,
    purpose === 'windows' ? FOR_WINDOWS : {},
  );
  await linkLibraries(folder);
}
