// Usage: node test/warm/run.cjs <core|webpack> <runs> [seed]
// After each edit of a generated project, compares its warm result with that of a copy, which no cache has seen.
// It needs a process of its own, since plugins must be loaded by Node's `require` and not by Jest's.
const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { promisify } = require('node:util');
const fc = require('fast-check');
const { edits, Project, SHEETS, starts } = require('./project.cjs');

const SCRIPT = 'src/box/box.js';

async function attempt(root, work) {
  try {
    return await work();
  } catch (error) {
    return `failed: ${error.message.replaceAll(path.dirname(root), '')}`;
  }
}

/** Once from this process's memory, and once as a new process would, from the cache on disk. */
async function core(root) {
  const { compile, transformScript } = require('../../dist');
  const { runSync } = require('../../dist/core/base/steps');
  const { bundleModule } = require('../../dist/core/modules/bundle');
  const { openProject } = require('../../dist/core/setup/open-project');
  const host = { root, production: false, cacheDir: path.join(root, '.cache') };
  const results = [
    await attempt(
      root,
      () => transformScript(fs.readFileSync(path.join(root, SCRIPT), 'utf8'), SCRIPT, { root }).code,
    ),
  ];
  for (const sheet of SHEETS) {
    const inMemory = async () => {
      const { css, exports, dependencies } = await compile(sheet, { root });
      return [css, exports, dependencies.map((file) => path.relative(root, file)).sort()];
    };
    const onDisk = () => runSync(bundleModule(openProject({}, host).afresh(), path.join(root, sheet)));
    results.push(await attempt(root, inMemory), await attempt(root, onDisk));
  }
  return results;
}

/** A new compiler each time, with webpack's cache on disk. */
async function webpack(root) {
  const Extract = require('mini-css-extract-plugin');
  const { withScopedStyles } = require('../../dist/webpack');
  const entry = Object.fromEntries([...SHEETS, SCRIPT].map((file, index) => [index, `./${file}`]));
  const config = {
    mode: 'production',
    context: root,
    entry,
    cache: { type: 'filesystem', cacheDirectory: path.join(root, '.cache') },
    output: { path: path.join(root, 'site'), clean: true, library: { type: 'commonjs2' } },
    optimization: { minimize: false, emitOnErrors: true, concatenateModules: false },
    module: {
      rules: [{ test: /\.js$/, exclude: /node_modules/, loader: require.resolve('./jsx-loader.cjs') }],
    },
    plugins: [new Extract()],
    infrastructureLogging: { level: 'error' },
  };
  const build = async () => {
    const compiler = require('webpack')(withScopedStyles(config));
    const { compilation } = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : 'failed: no CSS');
    const failed = compilation.errors.map(({ module }) => path.relative(root, module?.resource ?? root));
    return Object.entries(entry).map(([name, file]) => {
      const output = path.join(root, 'site', name);
      if (failed.some((each) => file.includes(each))) return 'failed';
      return [read(`${output}.css`), read(`${output}.js`).match(/\{default:.*?\}/g)];
    });
  };
  return [await attempt(root, build)].flat();
}

async function main(name, runs, seed = 20261218) {
  const build = { core, webpack }[name];
  const counts = { compared: 0, failed: 0, changed: 0 };
  const now = Date.now;
  const series = fc.array(edits, { minLength: 6, maxLength: 12 });
  const property = fc.asyncProperty(starts, series, fc.boolean(), async (start, steps, isLater) => {
    const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'scoped-styles-warm-'));
    const warm = path.join(folder, 'warm');
    // A file's date is trusted only once it is a little old.
    Date.now = name === 'core' && isLater ? () => now() + 5000 : now;
    try {
      const project = new Project(warm, start);
      let before = await build(path.join(warm, 'app'));
      for (const [index, [edit, ...rest]] of steps.entries()) {
        await delay(10);
        project[edit](...rest);
        const cold = path.join(folder, `cold-${index}`);
        const filter = (file) => !/[\\/](\.cache|site)$/.test(file);
        fs.cpSync(warm, cold, { recursive: true, verbatimSymlinks: true, filter });
        const after = await build(path.join(warm, 'app'));
        assert.deepStrictEqual(after, await build(path.join(cold, 'app')));
        counts.compared += after.length;
        counts.failed += after.filter((result) => String(result).startsWith('failed')).length;
        counts.changed += Number(JSON.stringify(after) !== JSON.stringify(before));
        before = after;
      }
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  });
  // The generated resource holds a rule on purpose.
  console.warn = () => {};
  await fc.assert(property, { seed: Number(seed), numRuns: Number(runs), endOnFailure: true });
  console.log(JSON.stringify(counts));
}

main(...process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
