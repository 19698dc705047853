// What each compiler or its stock loader does, and core must do too.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { compile, compileSync } from '../..';
import { createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject, squeeze } from '../../../test/project.cjs';

const OPTIONS = { names: '[local]', tokens: { unrelated: 1 } };

/** Compiles the first file. `options` may be a function of the root. */
async function css(files, options = {}, run = compile) {
  const root = createProject(files);
  const given = typeof options === 'function' ? options(root) : options;
  return squeeze((await run(Object.keys(files)[0], { ...OPTIONS, root, ...given })).css);
}

const A = '.a { top: 1px; }';
const KIT = { 'node_modules/kit/package.json': '{ "name": "kit" }' };

test.each([
  [
    'pkg: by exports',
    {
      'a.scss': '@use "pkg:kit";',
      'node_modules/kit/package.json': '{ "exports": { "sass": "./s/main.scss" } }',
      'node_modules/kit/s/main.scss': A,
    },
  ],
  ['pkg: with a path', { 'a.scss': '@use "pkg:kit/part";', ...KIT, 'node_modules/kit/_part.scss': A }],
  ["a package's index in CSS", { 'a.scss': '@use "kit/d";', ...KIT, 'node_modules/kit/d/_index.css': A }],
  [
    "a package's file for @import alone",
    {
      'a.scss': '@import "kit/lib";',
      ...KIT,
      'node_modules/kit/_lib.scss': '.no { top: 0 }',
      'node_modules/kit/_lib.import.scss': A,
    },
  ],
  ['Sass from the root', { 'src/a.scss': '@use "/styles/v";', 'styles/_v.scss': A }],
  ['Less from the root', { 'src/a.less': '@import "/src/v.less";', 'src/v.less': A }],
  ['Stylus from the root', { 'src/a.styl': '@import "/styles/v"', 'styles/v.styl': A }],
  ['CSS from the root', { 'src/a.css': '@import "/styles/v.css";', 'styles/v.css': A }],
  ['url() in a Stylus import', { 'a.styl': '@import url("./b.css")', 'b.css': A }],
  [
    "CSS in a Stylus partial's import",
    { 'a.styl': '@import "p/x"', 'p/x.styl': '@import url("./b.css")', 'p/b.css': A },
  ],
  ['Stylus in a folder with brackets', { '[id]/a.styl': '@import "kit"', '[id]/kit/kit.styl': A }],
])('finds %s', async (_title, files) => {
  expect(await css(files, { sass: { silenceDeprecations: ['import'] } })).toBe(A);
});

test('an import from the root that names no file stays for the browser', async () => {
  expect(await css({ 'a.css': '@import "/x.css";' })).toBe('@import "/x.css";');
});

describe('Sass', () => {
  const files = {
    'a.scss': '@use "theme";',
    'node_modules/theme/_index.scss': '.no { top: 0 }',
    'mine/_t.scss': '.a { top: $unrelated * 1px }',
  };
  const named = (root) => pathToFileURL(path.join(root, 'mine/t'));
  const made = {
    canonicalize: (url) => (url === 'theme' ? new URL('mine:theme') : null),
    load: () => ({ contents: A, syntax: 'scss' }),
  };

  test.each([
    ['an importer', () => ({ importers: [made] })],
    ['one that waits', () => ({ importers: [{ ...made, load: async () => made.load() }] })],
    [
      'one that names a file',
      (root) => ({ importers: [{ findFileUrl: (url) => (url === 'theme' ? named(root) : null) }] }),
    ],
    ['one of the old API', () => ({ importer: (url) => (url === 'theme' ? { contents: A } : null) })],
    [
      'one of the old API that calls back',
      () => ({ importer: (_url, _from, done) => void setTimeout(done, 0, { file: 'mine/t' }) }),
    ],
  ])("%s of the user's comes before a package", async (_title, own) => {
    for (const implementation of ['sass', 'sass-embedded']) {
      const options = (root) => ({ sass: { ...own(root), implementation: require(implementation) } });
      expect(await css(files, options)).toBe(A);
    }
  });

  test.each(['sass', 'sass-embedded'])(
    "%s takes a `file:` URL, in a sheet and in an importer's text",
    async (name) => {
      const real = { 'far/_real.scss': '@use "near";', 'far/_near.scss': A };
      const use = (root) => `@use "${pathToFileURL(path.join(root, 'far/real'))}";`;
      const options = (root) => ({
        sass: {
          importers: [{ ...made, load: () => ({ contents: use(root), syntax: 'scss' }) }],
          implementation: require(name),
        },
      });
      expect(await css({ ...files, ...real }, options)).toBe(A);
      const replacing = (root) => ({
        replace: [{ search: 'USE', replace: use(root) }],
        sass: { implementation: require(name) },
      });
      expect(await css({ 'a.scss': 'USE', ...real }, replacing)).toBe(A);
    },
  );

  test("@import finds a package's index that is only for @import", async () => {
    expect(
      await css(
        { 'a.scss': '@import "kit";', 'node_modules/kit/_index.import.scss': A },
        { sass: { logger: { warn() {} } } },
      ),
    ).toBe(A);
  });

  test('a neighbour comes before an importer', async () => {
    expect(
      await css({ ...files, '_theme.scss': '.near { top: 0 }' }, { sass: { importers: [made] } }),
    ).toContain('.near');
  });

  test('an ambiguous import is an error that names both files', async () => {
    await expect(css({ 'a.scss': '\n@use "d";', 'd.scss': A, '_d.scss': A })).rejects.toThrow(
      /a\.scss:2:1: .*ambiguous.* _d\.scss and d\.scss/,
    );
  });

  test('`replace` reaches a file from SASS_PATH, and a warning shows the line as it was written', () => {
    const root = createLinkedProject({
      'a.scss': '@use "far"; .b { top: (4px/2) }',
      'lib/_far.scss': '.a { top: OLD }',
    });
    const script = `console.log(require('scoped-style-presets').compileSync('a.scss', { tokens: { n: 1 }, replace: [{ search: 'OLD', replace: '1px' }] }).css)`;
    const { stdout, stderr } = runNode(root, ['-e', script], { SASS_PATH: path.join(root, 'lib') });
    expect(stdout).toContain('top: 1px');
    expect(stderr).toContain(
      `1 | @use "far"; .b { top: (4px/2) }\n  | ${' '.repeat(23)}^^^^^\n    a.scss 1:24`,
    );
    expect(stderr).not.toContain('scoped-styles');
  });

  test("a user's logger gets the same place", async () => {
    const warn = jest.fn();
    await css({ 'a.scss': '.b { top: (4px/2) }' }, { sass: { logger: { warn } } }, compileSync);
    expect(warn.mock.calls[0][1].span).toMatchObject({
      start: { line: 0, column: 11 },
      context: '.b { top: (4px/2) }\n',
    });
  });
});

describe('Less', () => {
  const globbed = {
    'a.less': '@import "parts/**/*.less";',
    'parts/deep/b.less': '@import "../../c";',
    'c.less': '.a { top: (@unrelated * 1px) }',
  };
  const glob = { less: { plugins: [require('less-plugin-glob')] } };

  test('less-plugin-glob works where the caller can wait, and else the error says why not', async () => {
    expect(await css(globbed, glob)).toBe(A);
    await expect(css(globbed, glob, compileSync)).rejects.toThrow(
      /a\.less: a Less plugin loads "parts\/\*\*\/\*\.less" asynchronously/,
    );
  });

  test('with short names, such a sheet gets hashed ones', async () => {
    expect(await css(globbed, { ...glob, shortNames: { applyInDev: true } })).toMatch(/^\._[\da-f]{8} \{/);
  });

  test('a file manager that only waits and takes every request leaves the resources alone', async () => {
    const install = (less, plugins) =>
      plugins.addFileManager(
        Object.assign(new less.FileManager(), {
          loadFile: async (filename) => ({ filename, contents: '.a { top: @r }' }),
        }),
      );
    const options = { resources: 'r.less', less: { plugins: [{ install }] } };
    expect(await css({ 'a.less': '@import "made-up";', 'r.less': '@r: 1px;' }, options)).toBe(A);
  });

  test("a value that Less's own source map throws on compiles, and is mapped", () => {
    const root = createProject({
      'a.less': '@import "b";\n.a { u: get-unit(4px) }',
      'b.less': '\n\n  .b { top: 0 }',
    });
    const result = compileSync('a.less', { root, names: '[local]', less: { globalVars: { g: 1 } } });
    expect(squeeze(result.css)).toBe('.b { top: 0; } .a { u: px; }');
    const at = (line) => originalPositionFor(new TraceMap(result.map), { line, column: 0 });
    expect([at(1), at(4)]).toMatchObject([
      { source: 'b.less', line: 3, column: 2 },
      { source: 'a.less', line: 2, column: 0 },
    ]);
  });
});

describe('Stylus', () => {
  const assets = { 'lib/t.json': '{ "n": 1 }', 'lib/i.svg': '<svg width="3" height="4"></svg>' };

  test.each(['include', 'paths'])('`%s` serves its functions', async (option) => {
    const source =
      'json("t.json")\n.a\n  order n\n  width image-size("i.svg")[0]\n  background embedurl("i.svg")';
    expect(await css({ 'a.styl': source, ...assets }, { stylus: { [option]: ['lib'] } })).toMatch(
      /order: 1; width: 3px; background: url\("data:/,
    );
  });

  test("an escape in url() stays one, also where a partial's path is moved", async () => {
    const files = {
      'a.styl': '.a\n  top url("my\\ pic.png")\n@import "p/b"\n.c\n  top $kept',
      'p/b.styl': '$kept = url("my\\ pic.png")',
      'my pic.png': '',
      'p/my pic.png': '',
    };
    expect(await css(files)).toBe('.a { top: url("my\\ pic.png"); } .c { top: url("./p/my pic.png"); }');
  });

  test("the user's own url() is called", async () => {
    const options = { stylus: { define: { url: require('stylus').url() } } };
    expect(await css({ 'a.styl': '.a\n  top url("lib/i.svg")', ...assets }, options)).toContain(
      'url("data:image/svg+xml',
    );
  });

  test('a CSS import that is missing is blamed on its line', async () => {
    await expect(css({ 'a.styl': '\n@import "nope.css"' })).rejects.toThrow(
      /\] a\.styl:2:\d+: cannot find "nope\.css"/,
    );
  });
});

test.each([
  ['imports', '@import "./v.css";', '.v { top: 0 } .a { top: 1px }', '.v { top: 0 }'],
  ['takes a value from', '@value n from "./v.css";', '.a { top: 1px }', '@value n: 1px;'],
])('a CSS resource that %s another file is no cycle', async (_title, resource, right, other) => {
  expect(
    await css(
      { 'a.css': '.a { top: 1px }', 'res.css': resource, 'v.css': other },
      { resources: ['res.css'] },
    ),
  ).toBe(right);
});
