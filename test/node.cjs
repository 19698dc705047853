const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { createProject } = require('./project.cjs');

const checkout = path.resolve(__dirname, '..');

/** A project that has the built package, for tests that need a process of their own. */
exports.createLinkedProject = (files, packages = []) => {
  const root = createProject(files);
  for (const name of ['scoped-style-presets', ...packages]) {
    const link = path.join(root, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(
      name === 'scoped-style-presets' ? checkout : path.join(checkout, 'node_modules', name),
      link,
      'junction',
    );
  }
  return root;
};

exports.CLI = path.join(checkout, 'dist/cli/index.js');

exports.runNode = (root, args, env, timeout = 60_000) => {
  const options = {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: '', ...env },
    timeout,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
};
