// Runs inside a generated app, and prints the CPU milliseconds of the work that its argument names.
const fs = require('node:fs');
const path = require('node:path');

const files = (pattern) =>
  fs
    .readdirSync('src', { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => path.resolve('src', file));
const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;

/** For each script, once the code is warm. */
function perScript(transform, passes) {
  const scripts = files(/C\d+\.jsx$/).map((file) => [fs.readFileSync(file, 'utf8'), file]);
  const run = () => {
    for (let pass = 0; pass < passes; pass++)
      for (const script of scripts) if (!transform(...script)) throw new Error('nothing was done');
  };
  run();
  const start = cpu();
  run();
  return (cpu() - start) / scripts.length / passes;
}

/** For the whole process, start-up included. */
function requireAll() {
  for (const file of files(/\.css$/)) if (!require(file).root) throw new Error('nothing was done');
  return cpu();
}

const WORK = {
  transformScript() {
    const { transformScript } = require('scoped-style-presets');
    return perScript((source, file) => transformScript(source, file).map.mappings, 8);
  },
  oxc() {
    const { parseSync } = require('oxc-parser');
    return perScript((source, file) => parseSync(file, source, { rawTransfer: true }).program, 8);
  },
  babel() {
    const { transformSync } = require('@babel/core');
    const plugins = [
      [
        '@dr.pogodin/react-css-modules',
        { attributeNames: { className: 'className' }, autoResolveMultipleImports: true },
      ],
    ];
    return perScript(
      (source, filename) =>
        transformSync(source, { filename, plugins, configFile: false, babelrc: false, sourceMaps: true }).map,
      1,
    );
  },
  register: () => (require('scoped-style-presets/register'), requireAll()),
  requireHook: () => (require('css-modules-require-hook')({}), requireAll()),
};

console.log(WORK[process.argv[2]]());
