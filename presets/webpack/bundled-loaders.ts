import path from 'node:path';
import { CODE_FOLDER } from '../core';

const NAMES = ['css', 'less', 'sass', 'style', 'style-resources', 'stylus'] as const;

export type BundledLoader = `${(typeof NAMES)[number]}-loader`;

/** The path of each loader that the build puts into this package, so that users install none. */
export const BUNDLED_LOADERS = Object.fromEntries(
  NAMES.map((name) => [
    `${name}-loader`,
    path.join(CODE_FOLDER, 'vendor', `${name}-loader`, 'dist/index.js'),
  ]),
) as Record<BundledLoader, string>;
