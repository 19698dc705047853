// Runs inside a generated app, and prints the CPU milliseconds and the peak memory of the work that its arguments name.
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

/** For one text, once the code is warm. A comment keeps each pass from a cached result. */
function perText(file, work) {
  const text = fs.readFileSync(file, 'utf8');
  const run = (passes) => {
    for (let pass = 0; pass < passes; pass++)
      if (!work(`${text}/* ${pass} */`, file)) throw new Error('nothing was done');
  };
  run(5);
  const start = cpu();
  run(10);
  return (cpu() - start) / 10;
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
  sheet(name) {
    const { compileSync } = require('scoped-style-presets');
    return perText(
      `${name}.module.css`,
      (text, file) => (fs.writeFileSync(`copy-${file}`, text), compileSync(`copy-${file}`).css),
    );
  },
  script(name) {
    const { transformScript } = require('scoped-style-presets');
    return perText(`${name}.jsx`, (text, file) => transformScript(text, file).map.mappings);
  },
  register: () => (require('scoped-style-presets/register'), requireAll()),
  requireHook: () => (require('css-modules-require-hook')({}), requireAll()),
};

const ms = WORK[process.argv[2]](process.argv[3]);
console.log(JSON.stringify({ ms, memory: process.resourceUsage().maxRSS / 1024 }));
