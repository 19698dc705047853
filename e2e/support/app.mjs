import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { checkout, NO_TELEMETRY } from '../../scripts/lib/run.mjs';
import { installFolder } from './installs.mjs';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/** A project in a host's install. Its dependencies lie two folders up, as in a monorepo. */
export class App {
  log = '';
  /** Where commands run, if not in the project's folder. */
  cwd;
  #stops = [];

  /** With `folder`, the project is there and has an install of its own. */
  constructor(host, name, folder) {
    this.host = host;
    const install = folder ?? installFolder(host.install);
    this.modules = path.join(install, 'node_modules');
    fs.mkdirSync(folder ?? path.join(install, 'apps'), { recursive: true });
    this.folder = folder ?? fs.mkdtempSync(path.join(install, 'apps', `${name}-`));
    if (!fs.existsSync(this.at('package.json')))
      this.write({ 'package.json': '{ "name": "app", "private": true, "browserslist": ["chrome 110"] }' });
  }

  /** Copies the host's template and a case's files. The case's `packages` become installed ones. */
  withCase(name) {
    const filter = (file) => !/package(-lock)?\.json$/.test(file);
    fs.cpSync(path.join(checkout, 'e2e/hosts', this.host.template), this.folder, { recursive: true, filter });
    fs.cpSync(path.join(checkout, 'e2e/hosts/shared'), this.at('src/host'), { recursive: true });
    this.write({ 'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }' });
    if (name) fs.cpSync(path.join(checkout, 'e2e/cases', name, 'files'), this.folder, { recursive: true });
    if (fs.existsSync(this.at('packages'))) fs.renameSync(this.at('packages'), this.at('node_modules'));
    return this;
  }

  at(file) {
    return path.join(this.folder, file);
  }

  read(file) {
    return fs.readFileSync(this.at(file), 'utf8');
  }

  /** Each value is a file's content, `[old, new]` to edit it, or `null` to remove it. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.at(file)), { recursive: true });
      if (Array.isArray(content) && !this.read(file).includes(content[0]))
        throw new Error(`${file} does not hold ${content[0]}`);
      if (content === null) fs.rmSync(this.at(file), { recursive: true, force: true });
      else
        fs.writeFileSync(
          this.at(file),
          Array.isArray(content) ? this.read(file).replace(content[0], () => content[1]) : content,
        );
    }
    return this;
  }

  /** The text of the built files with this extension, in the order of their content. */
  built(extension) {
    const files = fs
      .readdirSync(this.at(this.host.output), { recursive: true })
      .filter((file) => file.endsWith(extension));
    return files.map((file) => this.read(path.join(this.host.output, file))).sort();
  }

  /** Runs Node to its end. A first argument without a dash or a dot is a file in node_modules. */
  async run(args, env) {
    const from = this.log.length;
    const [status] = await once(this.spawn(args, env), 'close');
    return { status, output: this.log.slice(from) };
  }

  async build(env) {
    const { status, output } = await this.run(this.host.build, env);
    if (status !== 0) throw new Error(`The build failed:\n${output}`);
    return output;
  }

  /** Serves the last build, and gives its address. */
  async serve(env) {
    if (this.host.start) return this.#listen(this.host.start, env);
    const server = http.createServer((request, response) => {
      const { pathname } = new URL(request.url, 'http://localhost');
      const file = this.at(
        path.join(this.host.output, pathname === '/' ? 'index.html' : decodeURIComponent(pathname)),
      );
      if (!fs.existsSync(file)) return response.writeHead(404).end();
      response
        .writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'text/plain' })
        .end(fs.readFileSync(file));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    this.#stops.push(() => server.close().closeAllConnections());
    return `http://127.0.0.1:${server.address().port}`;
  }

  dev(env) {
    return this.#listen(this.host.dev, env);
  }

  async start(mode, env) {
    if (mode === 'dev') return this.dev(env);
    await this.build(env);
    return this.serve();
  }

  async stop() {
    for (const stop of this.#stops.splice(0)) await stop();
  }

  spawn([script, ...args], env) {
    const { CI: _ci, FORCE_COLOR: _color, ...inherited } = process.env;
    const preload = `--require ${JSON.stringify(path.join(import.meta.dirname, 'loopback.cjs'))}`;
    const child = spawn(
      this.host.node ?? process.execPath,
      [/^[-.]/.test(script) ? script : path.join(this.modules, script), ...args],
      {
        cwd: this.cwd ?? this.folder,
        // Its own process group, so that its workers end with it.
        detached: true,
        // Without CI, Create React App's dev server ends when its input does.
        env: {
          ...inherited,
          ...NO_TELEMETRY,
          BROWSER: 'none',
          HOST: '127.0.0.1',
          NODE_OPTIONS: preload,
          PWD: this.cwd ?? this.folder,
          ...env,
        },
      },
    );
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data) => (this.log += stripVTControlCharacters(String(data))));
    const closed = once(child, 'close');
    this.#stops.push(async () => {
      if (isGroupAlive(child.pid)) process.kill(-child.pid, 'SIGKILL');
      await closed;
    });
    return child;
  }

  async #listen(command, env) {
    const port = String(await freePort());
    const child = this.spawn(command(port), { PORT: port, ...env });
    const url = `http://127.0.0.1:${port}`;
    while (child.exitCode === null) {
      const page = await fetch(url, { headers: { accept: 'text/html' } }).then(
        (response) => response.text(),
        () => undefined,
      );
      // umi answers with a progress page until it has built.
      if (page !== undefined && !/Bundling\.\.\.|dev server is starting/.test(page)) return url;
      await delay(200);
    }
    throw new Error(`The server ended:\n${this.log}`);
  }
}

export function isGroupAlive(id) {
  try {
    return process.kill(-id, 0);
  } catch {
    return false;
  }
}

/** Below the range that the system hands out, and apart for each worker, so that no one takes it before the host does. */
let nextPort = 20_000 + Number(process.env.TEST_PARALLEL_INDEX ?? 0) * 1000 + (process.pid % 50) * 10;

async function freePort() {
  const server = net.createServer().listen((nextPort += 5), '127.0.0.1');
  const port = nextPort;
  const isFree = await once(server, 'listening').then(
    () => true,
    () => false,
  );
  await new Promise((done) => server.close(done));
  return isFree ? port : freePort();
}
