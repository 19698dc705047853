// Imports point down these lists, and folders on one line do not import each other. Types and lazy `require` count.
const BUILDS = [
  ['next', 'craco', 'umi', 'rsbuild', 'vite'],
  ['chain'],
  ['webpack', 'turbopack', 'rolldown'],
  ['loader-api'],
];
const PRESETS = [
  ...BUILDS,
  ['cli'],
  ['init'],
  ['node', 'eslint', 'lsp', 'verify'],
  ['inspect'],
  ['host-config'],
  ['core'],
  ['runtime'],
];
const CORE = [
  ['setup'],
  ['script'],
  ['plan', 'advice'],
  ['modules'],
  ['names'],
  ['rename'],
  ['postcss'],
  ['compile'],
  ['theme'],
  ['read'],
  ['resolve'],
  ['project'],
  ['options'],
  ['syntax'],
  ['files'],
  ['base'],
];
const LANGUAGES = [['sass', 'less', 'stylus']];

const within = (parent, folders) => `^${parent}/(${folders.join('|')})/`;
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

/** An entry point takes the options' types from the package's root. The door's own types would reach users otherwise. */
const allowed = (folder) => (BUILDS.flat().includes(folder) ? ['^presets/index\\.ts$'] : []);

/** `inside` is what counts as being above or beside a folder, unless it is listed below. */
function layers(parent, lines, inside = `^${parent}/`) {
  return lines.flatMap((line, index) =>
    line.map((folder) =>
      rule(
        'imports-point-down',
        'Move the shared code to a lower folder, or pass it in as an argument.',
        { path: within(parent, [folder]) },
        {
          path: inside,
          pathNot: [within(parent, [folder, ...lines.slice(index + 1).flat()]), ...allowed(folder)],
        },
      ),
    ),
  );
}

const unlisted = (parent, lines) =>
  rule(
    'every-folder-has-a-layer',
    'Put the file into a listed folder, or list its folder in .dependency-cruiser.cjs.',
    { path: `^${parent}/`, pathNot: [within(parent, lines.flat()), '^presets/(core/)?index\\.ts$'] },
    {},
  );

module.exports = {
  forbidden: [
    rule('no-cycle', 'Move what both files need to a third.', {}, { circular: true }),
    ...layers('presets', PRESETS),
    ...layers('presets/core', CORE),
    ...layers('presets/core/compile', LANGUAGES, '^presets/core/compile/[^/]+/'),
    unlisted('presets', PRESETS),
    unlisted('presets/core', CORE),
    rule(
      'no-build-loads-editor-tools',
      'Only the command line starts them.',
      { path: within('presets', BUILDS.flat()) },
      { path: within('presets', ['cli', 'init', 'lsp', 'eslint', 'verify']) },
    ),
    rule(
      'builds-use-the-door',
      'Import it from core/index.ts. If it is not there, the work probably belongs in core.',
      { path: within('presets', BUILDS.flat()) },
      { path: '^presets/core/', pathNot: '^presets/core/index\\.ts$' },
    ),
    rule('runtime-imports-nothing', 'It ships to browsers.', { path: '^presets/runtime/' }, {}),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
  },
};
