#!/usr/bin/env node
import path from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf, PREFIX, StyleError } from '../core/base/errors';
import { MANIFEST } from '../core/base/own-package';
import type { Options } from '../core/options/types';
import type { Project } from '../core/project/project';
import { nodeHost, openProject } from '../core/setup/open-project';
import { paint } from './terminal';

const HELP = `Usage: scoped-styles <command> [options]

Commands:
  types            Write a declaration file beside each module
    --watch          Keep them up to date
    --check          Write nothing; fail if one is out of date
  check            Find typos in class strings, lookups that do not exist, and classes out of use or reach
    --json           Print the findings as JSON
  adopt            List the classes that must stay global for "scope" to change no page
    --write          Add them to scoped-styles.globals.json
    --json           Print the list as JSON
  explain <file>   Say why a sheet is global, a module or scoped, what reached it, and its names
  lsp --stdio      Run the language server, for an editor

Options:
  --root <folder>  The project's folder (default: the current one)
  -h, --help       Print this
  -v, --version    Print the version

Exit status: 0 when all is well, 1 when errors were found, 2 for a wrong command line.
`;

const FLAGS: Record<string, string[]> = {
  types: ['watch', 'check'],
  check: ['json'],
  adopt: ['write', 'json'],
  explain: [],
  // Some editors add the second flag by themselves.
  lsp: ['stdio', 'clientProcessId'],
};

class UsageError extends Error {}

function readCommandLine(): {
  command: string;
  file?: string;
  flags: Record<string, string | boolean | undefined>;
} {
  const boolean = { type: 'boolean' } as const;
  const options = {
    watch: boolean,
    check: boolean,
    json: boolean,
    write: boolean,
    stdio: boolean,
    clientProcessId: { type: 'string' },
    root: { type: 'string' },
    help: { ...boolean, short: 'h' },
    version: { ...boolean, short: 'v' },
  } as const;
  let parsed;
  try {
    parsed = parseArgs({ options, allowPositionals: true });
  } catch (cause) {
    throw new UsageError(`${messageOf(cause).split('. ')[0]}.`, { cause });
  }
  const { values: flags, positionals } = parsed;
  const [command = '', ...files] = positionals;
  if (flags.help || flags.version) return { command: flags.help ? 'help' : 'version', flags };
  if (!Object.hasOwn(FLAGS, command))
    throw new UsageError(
      command ? `Unknown command "${command}".` : 'Name a command: types, check, adopt, explain or lsp.',
    );
  const stray = Object.keys(flags).find((flag) => flag !== 'root' && !FLAGS[command]?.includes(flag));
  if (stray) throw new UsageError(`"${command}" does not take --${stray}.`);
  if (flags.watch && flags.check) throw new UsageError('Choose one of --watch and --check.');
  if (command === 'lsp' && (!flags.stdio || flags.root))
    throw new UsageError(
      'An editor starts this as "scoped-styles lsp --stdio". It finds each file\'s project by itself.',
    );
  if (files.length !== (command === 'explain' ? 1 : 0))
    throw new UsageError(`"${command}" takes ${command === 'explain' ? 'one' : 'no'} file.`);
  return { command, file: files[0], flags };
}

/** Gives whether all is well. */
async function main(): Promise<boolean> {
  const { command, file = '', flags } = readCommandLine();
  if (command === 'help' || command === 'version') {
    const { version } = require(MANIFEST) as { version: string };
    process.stdout.write(command === 'help' ? HELP : `${version}\n`);
    return true;
  }
  if (command === 'lsp') {
    (require('../lsp') as typeof import('../lsp')).serve();
    return true;
  }
  const root = path.resolve(String(flags.root ?? '.'));
  const open = (options?: Options): Project =>
    openProject(options, nodeHost({ root, sourceMaps: true, postcss: 'app' }));
  if (command === 'explain')
    return (require('./explain') as typeof import('./explain')).explain(open(), path.resolve(file));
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
  return flags.watch ? types.watchTypes(open) : types.writeTypes(open(), Boolean(flags.check));
}

main().then(
  (isWell) => (process.exitCode = isWell ? 0 : 1),
  (error: unknown) => {
    if (error instanceof UsageError) console.error(`${PREFIX} ${error.message} See scoped-styles --help.`);
    else console.error(error instanceof StyleError ? paint('red', error.message, process.stderr) : error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  },
);
