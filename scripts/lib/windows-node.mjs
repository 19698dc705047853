#!/usr/bin/env node
// Runs Node for Windows with these arguments. It cannot write to a Unix pipe, so its output comes through a file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { NODE_EXE, WINE, WINE_ENV, windowsPath } from './wine.mjs';

const log = path.join(os.tmpdir(), `scoped-styles-wine-${process.pid}.log`);
const [writing, reading] = [fs.openSync(log, 'a'), fs.openSync(log, 'r')];
fs.rmSync(log);
const relay = () => process.stdout.write(fs.readFileSync(reading));

const args = process.argv.slice(2).map((word) => (word.startsWith('/') ? windowsPath(word) : word));
const env = { ...process.env, ...WINE_ENV, WINEPATH: windowsPath(path.dirname(NODE_EXE)) };
const child = spawn(WINE, [NODE_EXE, ...args], { env, stdio: ['ignore', writing, writing] });
const timer = setInterval(relay, 200);
const [status] = await once(child, 'exit');
clearInterval(timer);
relay();
process.exitCode = status ?? 1;
