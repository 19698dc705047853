import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Browser, BrowserType, LaunchOptions } from 'playwright-core';
import { messageOf, StyleError } from '../../core/base/errors';
import { findProgram } from '../programs';

const PACKAGES = ['playwright-core', 'playwright', '@playwright/test'];
const PROGRAMS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
];
const ARGS = [
  // Without a limit, Chromium starts a spare process at each load, and ends it when another profile loads.
  '--renderer-process-limit=1',
  // This takes two thirds off each tab's memory, and costs no time.
  '--js-flags=--optimize-for-size',
];
const NOWHERE = 'blocked.invalid';

/** With `only`, pages can reach no other origin. */
export async function launch(root: string, only?: URL): Promise<Browser> {
  const chromium = loadPlaywright(root);
  const args = [...ARGS, ...(only ? blockAllBut(only) : [])];
  // The command ends the process on a signal, and Playwright then ends the browser.
  const options = { args, handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
  const failures: string[] = [];
  for (const candidate of browsersOf(chromium)) {
    try {
      return await chromium.launch({ ...options, ...candidate });
    } catch (error) {
      if (candidate.executablePath)
        failures.push(`${candidate.executablePath} does not start (${messageOf(error).split('\n')[0]}).`);
    }
  }
  throw new StyleError(
    `verify needs a browser. ${failures[0] ?? 'None was found.'} Set CHROMIUM_PATH to the program of Chromium, Chrome or Edge, or run "npx playwright-core install chromium".`,
  );
}

function loadPlaywright(root: string): BrowserType {
  for (const load of [createRequire(path.join(root, 'package.json')), require])
    for (const name of PACKAGES) {
      try {
        load.resolve(name);
      } catch {
        continue;
      }
      return (load(name) as { chromium: BrowserType }).chromium;
    }
  throw new StyleError(
    'verify needs the "playwright-core" package. Install it: npm install --save-dev playwright-core',
  );
}

function browsersOf(chromium: BrowserType): LaunchOptions[] {
  const { CHROMIUM_PATH } = process.env;
  if (CHROMIUM_PATH) return [{ executablePath: CHROMIUM_PATH }];
  const at = (file?: string): LaunchOptions[] =>
    file && fs.existsSync(file) ? [{ executablePath: file }] : [];
  // The last is Playwright's headless shell.
  return [
    ...at(findProgram(PROGRAMS)),
    { channel: 'chrome' },
    { channel: 'msedge' },
    ...at(chromium.executablePath()),
    {},
  ];
}

/**
 * All else goes to a proxy that does not exist. Unlike Playwright's routes, that also holds for redirects, sockets and
 * workers, and it leaves the routes to the user's mocks.
 */
function blockAllBut({ hostname, port, protocol }: URL): string[] {
  return [
    `--proxy-server=http://${NOWHERE}`,
    `--host-resolver-rules=MAP ${NOWHERE} ~NOTFOUND`,
    `--proxy-bypass-list=<-loopback>;${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`,
  ];
}
