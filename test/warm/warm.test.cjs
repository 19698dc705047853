const path = require('node:path');
const { runNode } = require('../node.cjs');
const { SEEDED } = require('../project.cjs');

test.each([
  ['core', 5],
  ['webpack', 1],
])(
  '%s: after any series of edits, a warm result equals a cold one',
  (name, runs) => {
    const { stdout, stderr } = runNode(__dirname, [path.join(__dirname, 'run.cjs'), name, runs, SEEDED.seed]);
    expect(stderr).toBe('');
    // Results that all fail, or never change, would be equal too.
    const { compared, failed, changed } = JSON.parse(stdout);
    expect(failed / compared).toBeLessThan(0.25);
    expect(changed).toBeGreaterThan(runs * 2);
  },
  180_000,
);
