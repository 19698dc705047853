/** Tells a tool outside the bundler which host builds the app, where it does not follow that host's config. */
import path from 'node:path';
import { namesWith } from '../files/ask';
import { dependenciesOf } from '../files/packages';

const HOSTS = [
  { name: 'next', files: ['next.config.'], packages: ['next'] },
  { name: 'cra', files: ['craco.config.', '.cracorc'], packages: ['react-scripts'] },
  { name: 'umi', files: ['.umirc.'], packages: ['umi', '@umijs/max'] },
  { name: 'rsbuild', files: ['rsbuild.config.'], packages: [] },
  { name: 'webpack', files: ['webpack.config.'], packages: [] },
] as const;

export function guessHost(
  root: string,
): { name: (typeof HOSTS)[number]['name']; configFile?: string } | undefined {
  const listed = dependenciesOf(root);
  for (const { name, files, packages } of HOSTS) {
    const [file] = files.flatMap((start) => namesWith(root, start));
    if (file || packages.some((each) => listed.includes(each)))
      return { name, configFile: file && path.join(root, file) };
  }
  return undefined;
}
