const fs = require('node:fs');

const read = (file) => fs.readFileSync(file, 'utf8');

const COMPILERS = {
  sass(file, loadPaths, options) {
    const sass = require('sass');
    return sass.compile(file, { logger: sass.Logger.silent, ...options, loadPaths }).css;
  },
  // less-loader moves URLs too.
  less: async (filename, paths, options) =>
    (await require('less').render(read(filename), { rewriteUrls: 'all', ...options, filename, paths })).css,
  stylus(filename, paths, options) {
    const renderer = require('stylus')(read(filename), { filename, paths: [...paths], cache: false });
    for (const plugin of options.use ?? []) renderer.use(plugin);
    return renderer.render();
  },
};

/** A sheet's CSS by its compiler alone. */
exports.compileDirectly = async (language, file, paths = [], options = {}) =>
  COMPILERS[language](file, paths, options);
