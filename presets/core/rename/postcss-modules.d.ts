declare module 'postcss-modules-*' {
  import type { Plugin } from 'postcss';

  function plugin(options?: object): Plugin;
  export = plugin;
}
