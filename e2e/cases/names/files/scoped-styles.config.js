module.exports = {
  names: ({ local, file }) => (file.includes('/named/') ? `${file.split('/').at(-2)}.${local}` : undefined),
  scope: true,
  classNames: { prop: 'cx', autoImport: './[name].module.css', attributes: ['className', 'activeClassName'], ignoreElements: ['Chart'], bound: true },
  modules: { auto: /\.mod\.css$/, mode: (file) => /mode-(global|pure|icss)/.exec(file)?.[1] ?? 'local', exportLocalsConvention: 'camelCase', exportGlobals: true },
};
