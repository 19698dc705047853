module.exports = {
  roots: ['presets', 'test'],
  testMatch: ['**/*.test.{ts,cjs}'],
  testTimeout: 60_000,
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
};
