module.exports = {
  roots: ['presets'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
};
