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

const older = (...packages) => ({ onlyFor: 'compat', extras: [...packages, 'stylus@0.64', ...LIBRARIES] });

/** Each host's dependencies: a manifest with its lockfile, and what only the tests need. */
const INSTALLS = {
  next: { from: 'apps/next', extras: [...LIBRARIES, ...NEXT_TOOLS, 'ts-jest@29.4.15'] },
  cra: {
    from: 'apps/cra',
    extras: [...LIBRARIES, 'sass-embedded@1.109', 'sass-2@npm:sass@2.0.0', 'craco-less@3.0.1'],
  },
  umi: { from: 'apps/umi', extras: LIBRARIES },
  webpack: { from: 'e2e/hosts/webpack', extras: LIBRARIES },
  // Between them, these hold the oldest minor version of each peer range.
  'next-16.2': older('next@16.2', 'react@19', 'react-dom@19', 'less@4', 'sass@1.109'),
  'next-15': older('next@15', 'react@19', 'react-dom@19', 'less@4', 'sass@1.109', 'sass-embedded@1.75'),
  'next-14': older('next@14', 'react@18', 'react-dom@18', 'less@4.1', 'sass@1.75'),
  'umi-4.0': older('umi@4.0', 'less@4', 'sass@1.109'),
  'webpack-5.64': older(
    'react-scripts@5.0.1',
    '@craco/craco@7.1',
    'webpack@5.64',
    'react@19',
    'react-dom@19',
    'less@4',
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

export function prepareInstalls(purpose) {
  for (const [name, { onlyFor = purpose }] of Object.entries(INSTALLS))
    if (onlyFor === purpose) prepareInstall(name);
}

export function prepareInstall(name) {
  const { from, extras } = INSTALLS[name];
  const folder = installFolder(name);
  fs.rmSync(path.join(folder, 'apps'), { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  if (from)
    for (const file of ['package.json', 'package-lock.json'])
      fs.cpSync(path.join(checkout, from, file), path.join(folder, file));
  else fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  install(folder, extras);
}
