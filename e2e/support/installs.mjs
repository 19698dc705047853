import fs from 'node:fs';
import path from 'node:path';
import { install, workFolder } from '../../scripts/lib/package.mjs';
import { checkout } from '../../scripts/lib/run.mjs';

const LIBRARIES = ['antd@4.24.16', '@arco-design/web-react@2.66.16', 'bootstrap@5.3.9', 'clsx@2.1.1'];
const NEXT_TOOLS = [
  '@next/mdx@16.4.6',
  '@mdx-js/loader@3.1.1',
  'tailwindcss@4.3.5',
  '@tailwindcss/postcss@4.3.5',
];

const OLDEST_LESS_AND_STYLUS = ['less@3.12', 'stylus@0.54.5'];

const older = (...packages) => ({ onlyFor: 'compat', extras: [...packages, ...LIBRARIES] });

/** Each host's dependencies: a manifest with its lockfile, what only the tests need, and the loaders of the benchmark's bare hosts. */
const INSTALLS = {
  next: { from: 'apps/next', extras: [...LIBRARIES, ...NEXT_TOOLS, 'ts-jest@29.4.15'] },
  cra: {
    from: 'apps/cra',
    extras: [...LIBRARIES, 'sass-embedded@1.109', 'sass-2@npm:sass@2.0.0', 'craco-less@3.0.1'],
    forBench: ['style-resources-loader@1.5'],
  },
  umi: { from: 'apps/umi', extras: LIBRARIES },
  webpack: { from: 'e2e/hosts/webpack', extras: LIBRARIES, forBench: ['css-loader@7', 'style-loader@4'] },
  // Between them, these hold the oldest minor version of each host and compiler.
  'next-16.2': older('next@16.2', 'react@19', 'react-dom@19', ...OLDEST_LESS_AND_STYLUS, 'sass@1.109'),
  'next-15': older(
    'next@15',
    'react@19',
    'react-dom@19',
    'less@4.1',
    'stylus@0.64',
    'sass@1.109',
    'sass-embedded@1.75',
  ),
  'next-14': older('next@14', 'react@18', 'react-dom@18', ...OLDEST_LESS_AND_STYLUS, 'sass@1.75'),
  'umi-4.0': older('umi@4.0', 'less@4', 'stylus@0.64', 'sass@1.109'),
  'webpack-5.64': older(
    'react-scripts@5.0.1',
    '@craco/craco@7.1',
    'webpack@5.64',
    'react@19',
    'react-dom@19',
    'less@4',
    'stylus@0.64',
    'sass@1.109',
  ),
  'node-22': { onlyFor: 'compat', extras: ['node@22'] },
  'node-24': { onlyFor: 'compat', extras: ['node@24'] },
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

/** A task for each install that `purpose` needs. */
export function installTasks(purpose) {
  const needed = Object.entries(INSTALLS).filter(([, { onlyFor = purpose }]) => onlyFor === purpose);
  return needed.map(
    ([name, { from, extras, forBench = [] }]) =>
      () =>
        prepareInstall(name, from, purpose === 'bench' ? [...extras, ...forBench] : extras),
  );
}

function prepareInstall(name, from, extras) {
  const folder = installFolder(name);
  fs.rmSync(path.join(folder, 'apps'), { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  if (from)
    for (const file of ['package.json', 'package-lock.json'])
      fs.cpSync(path.join(checkout, from, file), path.join(folder, file));
  else fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  return install(folder, extras);
}
