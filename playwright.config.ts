import { defineConfig } from '@playwright/test';

const { SUITE = '' } = process.env;

/** What each suite takes of the tests. Those for compatibility and for Windows run the same cases on other hosts. */
const SUITES: Record<string, { testMatch?: RegExp; grep?: RegExp }> = {
  quick: { grep: /@quick/ },
  compat: { testMatch: /\/(cases|constants|dependencies|postcss)\.spec/ },
  windows: { testMatch: /\/(cases|windows)\.spec/, grep: /warm rebuilds|on Windows/ },
};

export default defineConfig({
  testDir: 'e2e',
  testMatch: /(?<!\/windows)\.spec\.mjs$/,
  ...SUITES[SUITE],
  fullyParallel: true,
  workers: 2,
  timeout: 12 * 60_000,
  expect: { timeout: Number(process.env.PATIENCE_MS ?? 60_000) },
  forbidOnly: true,
  reporter: 'list',
  use: {
    launchOptions: {
      executablePath: process.env.CHROMIUM_PATH,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
      ],
    },
  },
});
