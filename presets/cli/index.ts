#!/usr/bin/env node
import path from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf, PREFIX, StyleError } from '../core/base/errors';
import { MANIFEST } from '../core/base/own-package';
import type { Options } from '../core/options/types';
import type { Project } from '../core/project/project';
import { inspectingHost } from '../core/setup/open-project';
import { openAsHostDoes } from '../host-config';
import { paint } from './terminal';

const HELP = `Usage: scoped-styles <command> [options]

Commands:
  init             Add the preset to this app, and move the options of the tools that it replaces
    --dry-run        Write nothing; print the diff
    --no-install     Edit package.json, but install nothing
    --force          Go on although git could not undo the edits
    --verify         Record the pages first, and compare them afterwards. Takes --route, --pages, --setup and --online
  types            Write a declaration file beside each module
    --watch          Keep them up to date
    --check          Write nothing; fail if one is out of date
    --out-dir <dir>  Write them into this folder, and not among the sources
  check            Find typos in class strings, lookups that do not exist, and classes out of use or reach
    --json           Print the findings as JSON
  adopt            List the classes that must stay global for "scope" to change no page
    --write          Add them to scoped-styles.globals.json
    --json           Print the list as JSON
  explain <file>   Say why a sheet is global, a module or scoped, what reached it, and its names
  verify [target]  Compare how the pages look with a record. The target is a folder or an address (default: build the app)
    --save           Record the pages
    --route <path>   Visit this route too; repeat it for more
    --pages <n>      The most pages to find by links (default: 50)
    --setup <file>   A module whose default export gets each Playwright page first
    --online         Allow requests to other origins
    --json           Print the differences as JSON
  lsp --stdio      Run the language server, for an editor

Options:
  --root <folder>  The project's folder (default: the current one)
  --verbose        Also print the compilers' warnings, such as Sass's deprecations
  -h, --help       Print this
  -v, --version    Print the version

Exit status: 0 when all is well, 1 when errors or differences were found or init left a step to do by hand, 2 for a
wrong command line or when verify cannot compare.
`;

const VISITS = ['route', 'pages', 'setup', 'online'] as const;
const FLAGS: Record<string, string[]> = {
  init: ['dry-run', 'no-install', 'force', 'verify', ...VISITS],
  types: ['watch', 'check', 'out-dir', 'verbose'],
  check: ['json', 'verbose'],
  adopt: ['write', 'json', 'verbose'],
  explain: ['verbose'],
  verify: ['save', 'json', ...VISITS],
  // Some editors add the second flag by themselves.
  lsp: ['stdio', 'clientProcessId'],
};

const boolean = { type: 'boolean' } as const;
const string = { type: 'string' } as const;
const OPTIONS = {
  'dry-run': boolean,
  'no-install': boolean,
  force: boolean,
  verify: boolean,
  watch: boolean,
  check: boolean,
  'out-dir': string,
  json: boolean,
  write: boolean,
  save: boolean,
  route: { ...string, multiple: true },
  pages: string,
  setup: string,
  online: boolean,
  stdio: boolean,
  clientProcessId: string,
  root: string,
  verbose: boolean,
  help: { ...boolean, short: 'h' },
  version: { ...boolean, short: 'v' },
} as const;

interface CommandLine {
  command: string;
  file?: string;
  flags: ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];
}

class UsageError extends Error {}

function readCommandLine(): CommandLine {
  let parsed;
  try {
    parsed = parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (cause) {
    throw new UsageError(`${messageOf(cause).split('. ')[0]}.`, { cause });
  }
  const { values: flags, positionals } = parsed;
  const [command = '', ...files] = positionals;
  if (flags.help || flags.version) return { command: flags.help ? 'help' : 'version', flags };
  if (!Object.hasOwn(FLAGS, command))
    throw new UsageError(
      command
        ? `Unknown command "${command}".`
        : 'Name a command: init, types, check, adopt, explain, verify or lsp.',
    );
  const stray = Object.keys(flags).find((flag) => flag !== 'root' && !FLAGS[command]?.includes(flag));
  if (stray) throw new UsageError(`"${command}" does not take --${stray}.`);
  if (flags.watch && flags.check) throw new UsageError('Choose one of --watch and --check.');
  if (flags.verify && flags['dry-run']) throw new UsageError('Choose one of --verify and --dry-run.');
  const visit = command === 'init' && !flags.verify && VISITS.find((flag) => flag in flags);
  if (visit) throw new UsageError(`"init" takes --${visit} only with --verify.`);
  if (command === 'lsp' && (!flags.stdio || flags.root))
    throw new UsageError(
      'An editor starts this as "scoped-styles lsp --stdio". It finds each file\'s project by itself.',
    );
  if (flags.save && flags.json) throw new UsageError('Choose one of --save and --json.');
  if (flags.pages !== undefined && !/^[1-9]\d*$/.test(flags.pages))
    throw new UsageError(`--pages takes a whole number from 1, and not "${flags.pages}".`);
  const address = flags.route?.find((route) => /^([a-z][\w+.-]*:|[/\\]{2})/i.test(route));
  if (address) throw new UsageError(`--route takes a path such as /about, and not "${address}".`);
  if (command === 'verify' && files.length > 1) throw new UsageError('"verify" takes one target at most.');
  if (command !== 'verify' && files.length !== (command === 'explain' ? 1 : 0))
    throw new UsageError(`"${command}" takes ${command === 'explain' ? 'one' : 'no'} file.`);
  return { command, file: files[0], flags };
}

/** Gives whether all is well, or the exit status. */
async function runCommand({ command, file, flags }: CommandLine): Promise<boolean | number> {
  if (command === 'help' || command === 'version') {
    const { version } = require(MANIFEST) as { version: string };
    process.stdout.write(command === 'help' ? HELP : `${version}\n`);
    return true;
  }
  if (command === 'lsp') {
    (require('../lsp') as typeof import('../lsp')).serve();
    return true;
  }
  const root = path.resolve(flags.root ?? '.');
  if (command === 'init') {
    const passed = VISITS.flatMap((flag) =>
      [flags[flag] ?? []].flat().map((value) => (value === true ? `--${flag}` : `--${flag}=${value}`)),
    );
    return (require('./init') as typeof import('./init')).init(root, {
      dryRun: Boolean(flags['dry-run']),
      install: !flags['no-install'],
      force: Boolean(flags.force),
      verify: flags.verify ? passed : undefined,
    });
  }
  if (command === 'verify') {
    const { route: routes = [], pages, setup, online = false, save = false, json = false } = flags;
    const options = { root, target: file, routes, pages: pages ? Number(pages) : undefined, setup, online };
    return (require('./verify') as typeof import('./verify')).verify(options, { save, json });
  }
  const open = (options?: Options): Project => openAsHostDoes(options, inspectingHost(root, flags.verbose));
  if (command === 'explain')
    return (require('./explain') as typeof import('./explain')).explain(open(), path.resolve(file ?? ''));
  if (command === 'check')
    return (require('./check') as typeof import('./check')).check(open(), Boolean(flags.json));
  if (command === 'adopt') {
    const isOn = open().settings.scope !== undefined;
    const wanted = { write: Boolean(flags.write), json: Boolean(flags.json) };
    return (require('./adopt') as typeof import('./adopt')).adopt(
      open(isOn ? undefined : { scope: true }),
      isOn,
      wanted,
    );
  }
  const types = require('./types') as typeof import('./types');
  const { 'out-dir': outDir, check: onlyCheck } = flags;
  return flags.watch ? types.watchTypes(open, outDir) : types.writeTypes(open(), { onlyCheck, outDir });
}

async function main(): Promise<void> {
  let line: CommandLine | undefined;
  try {
    line = readCommandLine();
    const result = await runCommand(line);
    process.exitCode = typeof result === 'number' ? result : Number(!result);
  } catch (error) {
    if (error instanceof UsageError) console.error(`${PREFIX} ${error.message} See scoped-styles --help.`);
    else console.error(error instanceof StyleError ? paint('red', error.message, process.stderr) : error);
    process.exitCode = error instanceof UsageError || line?.command === 'verify' ? 2 : 1;
  }
  // That module may have left a server listening.
  if (line?.flags.setup) process.stdout.write('', () => process.exit());
}

void main();
