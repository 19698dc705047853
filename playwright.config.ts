import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  // The compatibility run puts the same cases on other versions of the hosts, the compilers and Node.
  testMatch: process.env.SUITE === 'compat' ? /\/(cases|constants|dependencies|postcss)\.spec/ : '*.spec.mjs',
  grep: process.env.SUITE === 'quick' ? /@quick/ : undefined,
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
