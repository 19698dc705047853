module.exports = {
  names: ({ local, file }) => (file.includes('/named/') ? `${file.split('/').at(-2)}.${local}` : undefined),
  scope: true,
  classNames: { prop: 'cx', autoImport: './[name].module.css', attributes: ['className', 'activeClassName'], ignoreElements: ['Chart'], bound: true },
  modules: { auto: /\.mod\.css$/, mode: (file) => (file.includes('mode-global') ? 'global' : 'local'), exportLocalsConvention: 'camelCase', exportGlobals: true },
};
