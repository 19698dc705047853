import fs from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';
import type { Page } from 'playwright-core';
import { messageOf, StyleError } from '../core/base/errors';
import { launch } from './browser/launch';
import { Visitor } from './browser/visitor';
import { openSite } from './target';

export interface VerifyOptions {
  root: string;
  /** A folder or an address. */
  target?: string;
  routes: string[];
  /** The most pages to find by links, with the first. */
  pages?: number;
  online: boolean;
  setup?: string;
  /** Hears of each step. */
  say(line: string): void;
}

/** What both passes tell of themselves. */
export interface Summary {
  routes: string[];
  elements: number;
  /** How many values differed between two loads. */
  leftOut: number;
  blocked: string[];
  warnings: string[];
}

/** The flags that must be the same in both passes. */
export function flagsOf({ online, setup }: VerifyOptions): string[] {
  return [...(online ? ['--online'] : []), ...(setup ? ['--setup'] : [])];
}

/** Starts the app and the browser for `work`, and stops both afterwards. */
export async function withVisitor<Result extends Summary>(
  options: VerifyOptions,
  time: number,
  work: (visitor: Visitor, start: URL) => Promise<Omit<Result, 'blocked'>>,
): Promise<Result> {
  const { root, target, online, say } = options;
  const setup = options.setup === undefined ? undefined : await loadSetup(root, path.resolve(options.setup));
  // Nobody should wait for a build to hear that there is no browser.
  if (target === undefined) await (await launch(root)).close();
  const warnings: string[] = [];
  const site = await openSite(root, target, { say, warn: (line) => warnings.push(line) });
  try {
    const browser = await launch(root, online ? undefined : site.start);
    try {
      const visitor = new Visitor(browser, { origin: site.start.origin, time, online, setup });
      const result = await work(visitor, site.start);
      warnings.push(...result.warnings, ...visitor.faults);
      return { ...result, warnings, blocked: [...visitor.blocked].sort() } as Result;
    } finally {
      await browser.close();
    }
  } finally {
    site.stop();
  }
}

async function loadSetup(root: string, file: string): Promise<(page: Page) => Promise<void>> {
  const refuse = (reason: string, cause?: unknown): StyleError => {
    const line = Number(
      (cause as Error | undefined)?.stack?.split(`${path.basename(file)}:`)[1]?.match(/^\d+/),
    );
    return new StyleError(reason, { root, file, line: line || undefined }, { cause });
  };
  if (!fs.existsSync(file)) throw refuse('there is no such file. Correct the path after --setup.');
  const setup: unknown = await createJiti(file, { fsCache: false })
    .import(file, { default: true })
    .catch((error: unknown) => Promise.reject(refuse(`this does not load: ${messageOf(error)}`, error)));
  if (typeof setup !== 'function')
    throw refuse('its default export must be a function. Write "export default async (page) => { … }".');
  return async (page) => {
    try {
      await setup(page);
    } catch (error) {
      throw refuse(`this failed: ${messageOf(error)}`, error);
    }
  };
}
