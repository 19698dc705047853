// Types for sheets and class attributes. Add to a .d.ts file of the project:
//   /// <reference types="scoped-style-presets/client" />

/// <reference path="./attributes.d.ts" />

declare module '*.css' {
  const names: { readonly [name: string]: string };
  export = names;
}

declare module '*.scss' {
  const names: { readonly [name: string]: string };
  export = names;
}

declare module '*.sass' {
  const names: { readonly [name: string]: string };
  export = names;
}

declare module '*.less' {
  const names: { readonly [name: string]: string };
  export = names;
}

declare module '*.styl' {
  const names: { readonly [name: string]: string };
  export = names;
}

declare module '*.stylus' {
  const names: { readonly [name: string]: string };
  export = names;
}

declare module '*?modules' {
  const names: { readonly [name: string]: string };
  export = names;
}

// A pattern has only one `*`, so each label needs a line. `scoped-styles types` writes those of any other.
declare module '*:base';
declare module '*:common';
declare module '*:grid';
declare module '*:layout';
declare module '*:shared';
declare module '*:theme';
declare module '*:ui';
declare module '*:utils';
