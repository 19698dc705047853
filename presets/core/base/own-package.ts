import path from 'node:path';

export const PACKAGE = 'scoped-style-presets';

/** The folder of this package's code. */
export const CODE_FOLDER = path.join(__dirname, '../..');
export const MANIFEST = path.join(CODE_FOLDER, '../package.json');

/** Holds a digest of the built code. An install from git has the same manifest for many commits. */
export const BUILD_ID = path.join(CODE_FOLDER, 'build-id');

/** A file that ships in this package's `static` folder. */
export function staticFile(name: string): string {
  return path.join(CODE_FOLDER, '../static', name);
}

/** The modules of this package that rewritten scripts and sheets load, each with the file that a bundler should take. */
export const OWN_MODULES = {
  runtime: path.join(CODE_FOLDER, 'runtime/index.mjs'),
  'runtime/sheet': path.join(CODE_FOLDER, 'runtime/sheet.js'),
  empty: staticFile('empty.js'),
};

export type OwnModule = keyof typeof OWN_MODULES;
