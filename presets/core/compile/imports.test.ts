// A token must not change what a sheet means, so each compiler, run directly, says what is right.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { compileSheet } from '.';
import { compileDirectly } from '../../../test/compilers.cjs';
import { createProject, SEEDED, squeeze } from '../../../test/project.cjs';
import { runSync } from '../base/steps';
import { nodeHost, openProject } from '../setup/open-project';

const PATHS_OPTION = { sass: 'loadPaths', less: 'paths', stylus: 'paths' };

function throughCore(language, root, file, paths, own = {}) {
  const options = { root, tokens: { unrelated: 1 }, [language]: { ...own, [PATHS_OPTION[language]]: paths } };
  return runSync(compileSheet(openProject(options, nodeHost({ root })), file)).print().css;
}

async function outcome(compile) {
  try {
    return squeeze(await compile());
  } catch {
    return 'fails';
  }
}

/** The files that a request for `x` may mean, and the ways to write that request. */
const LANGUAGES = {
  sass: {
    extension: 'scss',
    files: [
      'x.scss',
      '_x.scss',
      'x.sass',
      'x.css',
      '_x.css',
      '_x.import.scss',
      'x.import.sass',
      'x/_index.scss',
      'x/index.sass',
      'x/_index.css',
      'x/_index.import.scss',
      'x/x.scss',
    ],
    requests: ['x', './x', 'x.scss', '_x', 'x/index', '../one/x', 'x.sass'],
    forms: [
      '@use "%";',
      '@import "%";',
      '@forward "%";',
      '.in { @import "%"; }',
      '@use "sass:meta"; @include meta.load-css("%");',
    ],
  },
  less: {
    extension: 'less',
    // less-loader takes `x/index.less` for `x`, which Less alone refuses, so it is asked for by name.
    files: ['x.less', 'x.css', 'x.v', '_x.less', 'd/index.less', 'd/d.less'],
    requests: ['x', './x', 'x.less', 'x.v', '../one/x', 'd/index', '_x', 'x.css'],
    forms: [
      '@import "%";',
      '@import (less) "%";',
      '@import (optional, less) "%";',
      '@import (inline) "%.less";',
      '@import (less) url("%");',
      '@import (less) "%"; @import (less, multiple) "%";',
      '.in { @import (less) "%"; }',
    ],
  },
  stylus: {
    extension: 'styl',
    files: ['x.styl', 'x/index.styl', 'x/x.styl', 'x/other.styl', '_x.styl', 'node_modules/x/index.styl'],
    requests: ['x', './x', 'x.styl', 'x/*', '../one/x', '_x', 'x/x'],
    forms: [
      '@import "%"',
      '@require "%"',
      '@require "%"\n@require "%"',
      '@import "%"\n@require "%"',
      '.in\n  @import "%"',
    ],
  },
};

const FOLDERS = ['src', 'src/part', 'one', 'two'];
const ruleFor = (file) =>
  /\.(sass|styl)$/.test(file) ? `.f\n  from: "${file}"\n` : `.f { from: "${file}"; }\n`;

test.each(Object.entries(LANGUAGES))('%s finds the same files, or fails as well', async (language, spec) => {
  const everywhere = FOLDERS.flatMap((folder) => spec.files.map((file) => `${folder}/${file}`));
  const layout = fc.record({
    files: fc.subarray(everywhere, { minLength: 3, maxLength: Math.floor(everywhere.length / 2) }),
    request: fc.constantFrom(...spec.requests),
    form: fc.constantFrom(...spec.forms),
    paths: fc.shuffledSubarray(['one', 'two']),
    importer: fc.constantFrom('the sheet', 'a partial', 'a linked partial'),
  });
  const seen = new Set();
  const isSame = async ({ files, request, form, paths, importer }) => {
    const line = `${form.replaceAll('%', request)}\n`;
    const [entry, partial] = ['src/main', 'src/part/inner'].map((name) => `${name}.${spec.extension}`);
    const root = createProject({
      ...Object.fromEntries(files.map((file) => [file, ruleFor(file)])),
      [entry]: importer === 'the sheet' ? line : `@import "part/inner"${language === 'stylus' ? '' : ';'}\n`,
      [importer === 'a linked partial' ? `far/away/inner.${spec.extension}` : partial]: line,
    });
    for (const folder of FOLDERS) fs.mkdirSync(path.join(root, folder), { recursive: true });
    for (const file of files.filter((name) => name.includes('node_modules')))
      fs.writeFileSync(path.join(root, file, '../package.json'), '{}');
    if (importer === 'a linked partial')
      fs.symlinkSync(path.join(root, `far/away/inner.${spec.extension}`), path.join(root, partial));
    const [file, folders] = [path.join(root, entry), paths.map((folder) => path.join(root, folder))];
    const right = await outcome(() => compileDirectly(language, file, folders));
    seen.add(right);
    const quiet = language === 'sass' ? { logger: require('sass').Logger.silent } : {};
    const ours = await outcome(() => throughCore(language, root, file, folders, quiet));
    // An import that stays in the CSS is given a path that holds from the sheet.
    const withoutPaths = (css) => css.replace(/@import "[^"]*\/?x\.css"/g, '@import');
    expect(withoutPaths(ours)).toBe(withoutPaths(right));
  };
  await fc.assert(fc.asyncProperty(layout, isSame), { ...SEEDED, numRuns: Number(process.env.RUNS ?? 80) });
  expect(seen.size).toBeGreaterThan(10);
});

const INSTALLED = path.resolve(__dirname, '../../../dev/node_modules');

test.each([
  ['Bulma', 'sass', 'a.scss', '@use "bulma/sass/elements/button"; @use "bulma/sass/grid/columns";'],
  [
    'Foundation',
    'sass',
    'a.scss',
    '@import "foundation-sites/scss/foundation"; @include foundation-button; @include foundation-menu;',
  ],
  [
    '@material/theme by @use',
    'sass',
    'a.scss',
    '@use "@material/theme"; .a { @include theme.property(color, primary); }',
  ],
  [
    '@material/theme by @import',
    'sass',
    'a.scss',
    '@import "@material/theme/mixins"; .a { @include mdc-theme-prop(color, primary); }',
  ],
  ['UIkit', 'less', 'a.less', '@import "uikit/src/less/uikit.theme.less";'],
  [
    'nib',
    'stylus',
    'a.styl',
    '@import "nib"\nglobal-reset()\n.a\n  clearfix()\n  absolute top 1px\n  background linear-gradient(top, white, black)',
  ],
])('%s compiles as it does alone', async (_title, language, name, source) => {
  const root = createProject({ [name]: source });
  fs.symlinkSync(INSTALLED, path.join(root, 'node_modules'), 'junction');
  const file = path.join(root, name);
  const own = {
    sass: { logger: require('sass').Logger.silent },
    less: {},
    stylus: { use: [require('nib')()] },
  }[language];
  const right = await compileDirectly(language, file, [INSTALLED], own);
  expect(right.length).toBeGreaterThan(40);
  // Core finds the package by itself, without a load path.
  expect(squeeze(throughCore(language, root, file, [], own))).toBe(squeeze(right));
});
