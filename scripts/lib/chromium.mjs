import fs from 'node:fs';
import { fromDebian, onPath } from './programs.mjs';
import { run } from './run.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

async function fromPlaywright() {
  const { chromium } = await import('@playwright/test');
  if (!fs.existsSync(chromium.executablePath()))
    run('npx', ['playwright', 'install', '--no-shell', 'chromium'], { timeout: 180_000, stdio: 'pipe' });
  return chromium.executablePath();
}

/** The path of a Chromium, which is installed if need be. */
export async function findChromium() {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !fs.existsSync(setting))
    throw new Error(`CHROMIUM_PATH names ${setting}, which does not exist.`);
  for (const source of [
    () => setting,
    () => onPath(...NAMES),
    fromPlaywright,
    () => fromDebian('chromium', ...NAMES),
  ]) {
    try {
      const found = await source();
      if (found) return found;
    } catch (error) {
      console.log(`No Chromium from there: ${error.message.split('\n')[0]}`);
    }
  }
  throw new Error(
    'The tests need Chromium. Install it (on Debian: sudo apt-get install chromium), or set CHROMIUM_PATH to its executable.',
  );
}
