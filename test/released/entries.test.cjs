const { createLinkedProject, runNode } = require('../node.cjs');

/** Each entry point's functions. An empty name stands for a module that is itself the function. */
const ENTRIES = {
  '': ['defineConfig', 'compile', 'compileSync', 'compileSource', 'transformScript'],
  '/next': ['withScopedStyles'],
  '/craco': ['overrideWebpackConfig', 'overrideJestConfig'],
  '/umi': [''],
  '/chain': ['applyScopedStyles'],
  '/webpack': ['withScopedStyles'],
  '/jest': ['withScopedStyles'],
  '/register': ['register'],
  '/babel': [''],
  '/runtime': ['classes', 'stylesOf', 'join', 'mapper'],
  '/runtime/sheet': ['sheet'],
  '/empty': [],
  '/client': [],
};

const TYPES =
  `AutoModulesOptions ClassNamesOptions CompileHooks CompileOptions CompileResult CompilerOptions Convention
  Fetched FilePattern Injector Mode ModulesOptions NameFunction Options Redirect Replacement Resource ResourceOptions
  ScopeOptions ShortNamesOptions SourceMap TransformResult`.split(/\s+/);

function printed(code, files) {
  const root = createLinkedProject({ ...files, 'main.mjs': code });
  const { stdout, stderr } = runNode(root, ['main.mjs']);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('each entry point has its functions, from `require` and from `import`', () => {
  const found = printed(`import { createRequire } from 'node:module';
    const found = {};
    for (const [entry, names] of Object.entries(${JSON.stringify(ENTRIES)})) {
      const required = createRequire(import.meta.url)('scoped-style-presets' + entry);
      const imported = await import('scoped-style-presets' + entry);
      found[entry] = names.filter((name) =>
        [name ? required[name] : required, name ? (imported[name] ?? imported.default[name]) : imported.default].every((value) => typeof value === 'function'));
    }
    console.log(JSON.stringify(found));`);
  expect(found).toEqual(ENTRIES);
});

test('the command, the manifest and the file by which umi finds the plugin keep their paths', () => {
  const found = printed(`import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const plugin = require('./node_modules/scoped-style-presets/umi.js');
    console.log(JSON.stringify([require('scoped-style-presets/package.json').bin, plugin === require('scoped-style-presets/umi')]));`);
  expect(found).toEqual([{ 'scoped-styles': 'dist/cli/index.js' }, true]);
});

test('the functions give results of the same shape', () => {
  const [sync, waited, fromText, script, unchanged] = printed(
    `import { compile, compileSource, compileSync, transformScript } from 'scoped-style-presets';
    console.log(JSON.stringify([compileSync('a.css'), await compile('a.css'), await compileSource('.b { top: 0 }', 'a.css'),
      transformScript("import s from './a.css';", 'a.js'), transformScript('1', 'a.js')]));`,
    { 'a.css': '.b { top: 0 }' },
  );
  const map = (source) => ({ version: 3, sources: [source], mappings: expect.any(String) });
  for (const result of [sync, waited, fromText]) {
    expect(result).toMatchObject({
      css: '.a_b_585508 { top: 0 }',
      map: map('a.css'),
      exports: { b: 'a_b_585508' },
      dependencies: expect.arrayContaining([expect.stringMatching(/[\\/]a\.css$/)]),
    });
  }
  expect(script).toMatchObject({ code: 'import s from "./a.css?modules";', map: map('a.js') });
  expect(unchanged).toBeNull();
});

test('the types keep their names, and are not `any`', () => {
  const names = [...TYPES, 'RegisterOptions', 'ClassValue'];
  const root = createLinkedProject({
    'main.ts': `import type { ${TYPES} } from 'scoped-style-presets';
      import type { RegisterOptions } from 'scoped-style-presets/register';
      import type { ClassValue } from 'scoped-style-presets/runtime';
      type Known<T> = 0 extends 1 & T ? false : true;
      export const known: true[] = [${names.map((name) => `true as Known<${name}>`)}];`,
  });
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node20', '--lib', 'es2022'];
  expect(runNode(root, [require.resolve('typescript/bin/tsc'), ...flags, 'main.ts'])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});
