const path = require('node:path');
const { runNode } = require('../node.cjs');
const { SEEDED } = require('../project.cjs');

/** Only there to end a hang. Dozens of builds can take minutes on a busy machine. */
const HANG_MS = 10 * 60_000;

test.each([
  ['core', 5],
  ['webpack', 1],
])(
  '%s: after any series of edits, a warm result equals a cold one',
  (name, runs) => {
    const args = [path.join(__dirname, 'run.cjs'), name, runs, SEEDED.seed];
    const { stdout, stderr } = runNode(__dirname, args, {}, HANG_MS);
    expect(stderr).toBe('');
    // Results that all fail, or never change, would be equal too.
    const { compared, failed, changed } = JSON.parse(stdout);
    expect(failed / compared).toBeLessThan(0.25);
    expect(changed).toBeGreaterThan(runs * 2);
  },
  HANG_MS,
);
