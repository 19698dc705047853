import type { Chain } from '../chain/types';
import type { CompilerOptions, Options } from '..';

export type ChainWebpack = (chain: Chain, args: { ssr?: boolean }) => unknown;

/** Where and how umi runs. */
export interface Run {
  cwd: string;
  env: string;
  paths: { absTmpPath: string };
}

export interface UtoopackConfig {
  root?: string;
  module?: { rules?: Record<string, unknown> };
  resolve?: { alias?: Record<string, unknown> };
  styles?: {
    autoCssModules?: boolean;
    less?: CompilerOptions;
    sass?: CompilerOptions;
    postcss?: { plugins?: Record<string, object> };
  };
  babelLoader?: boolean;
}

/** The parts of umi's config that are used here. */
export interface Config {
  scopedStyles?: Options;
  mfsu?: false | { chainWebpack?: ChainWebpack; exclude?: unknown[]; cacheDirectory?: string };
  utoopack?: UtoopackConfig;
  alias?: Record<string, unknown>;
  outputPath?: string;
  theme?: object;
  lessLoader?: CompilerOptions;
  sassLoader?: CompilerOptions;
  stylusLoader?: CompilerOptions;
  extraBabelPresets?: unknown[];
  [key: string]: unknown;
}
