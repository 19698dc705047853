// An app with an install and a Git repository of its own, and beside it the package as npx would hold it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { tarball } from '../../scripts/lib/package.mjs';
import { checkout, NO_TELEMETRY } from '../../scripts/lib/run.mjs';
import { App } from '../support/app.mjs';
import { expect } from '../support/fixtures.mjs';
import { commitAll, quietly, test as base } from '../support/folders.mjs';

class Workshop {
  constructor(folder) {
    this.folder = folder;
    // Yarn and npx keep what they once unpacked from a path.
    this.tarball = path.join(folder, 'preset.tgz');
    fs.copyFileSync(tarball, this.tarball);
    this.tools = new App({}, 'tools', path.join(folder, 'tools'));
    this.apps = [];
    const { CI: _ci, FORCE_COLOR: _color, npm_config_user_agent: _agent, ...inherited } = process.env;
    const registry = quietly(folder, 'npm', 'config', 'get', 'registry').trim().replace(/\/$/, '');
    this.env = {
      ...inherited,
      ...NO_TELEMETRY,
      PATH: [this.tools.at('node_modules/.bin'), process.env.PATH].join(path.delimiter),
      // A template may name a registry of its own.
      npm_config_registry: registry,
      npm_config_prefer_offline: 'true',
      YARN_CACHE_FOLDER: path.join(folder, 'yarn'),
    };
    this.registry = registry;
  }

  /** Puts the commands of these packages on the path. */
  async fetch(...packages) {
    await this.must(this.tools.folder, 'npm', 'install', ...packages);
    const name = 'playwright-core';
    fs.symlinkSync(
      fs.realpathSync(path.join(checkout, 'node_modules', name)),
      this.tools.at(`node_modules/${name}`),
    );
  }

  app(host, name = 'app') {
    return this.apps[this.apps.push(new App(host, name, path.join(this.folder, name))) - 1];
  }

  async run(cwd, command, ...args) {
    const child = spawn(command, args, { cwd, env: this.env, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    const [status] = await once(child, 'close');
    return { status, output };
  }

  async must(cwd, ...command) {
    const { status, output } = await this.run(cwd, ...command);
    expect(status, `${command.join(' ')}\n${output}`).toBe(0);
    return output;
  }

  commit(cwd) {
    fs.appendFileSync(path.join(cwd, '.gitignore'), '\nnode_modules\n.next\nbuild\ndist\n');
    commitAll(cwd);
  }

  /** Runs init as `command` starts it, and then again, which must change nothing. */
  async init(cwd, command, ...flags) {
    const output = await this.must(cwd, ...command, 'init', ...flags);
    await this.must(cwd, 'git', 'add', '--all');
    expect(await this.must(cwd, ...command, 'init')).toContain('There is nothing to change.');
    expect(await this.must(cwd, 'git', 'status', '--porcelain')).not.toMatch(/^.[^ ]/m);
    return output;
  }
}

export const test = base.extend({
  async workshop({ folder }, use) {
    const workshop = new Workshop(folder);
    await use(workshop);
    for (const app of workshop.apps) await app.stop();
  },
});
