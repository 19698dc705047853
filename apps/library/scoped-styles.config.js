import { defineConfig } from 'scoped-style-presets';

export default defineConfig({
  // No other package can have these names.
  names: '[package]_[local]_[filehash:4]',
  // An app's own rules then win, whichever sheet loads first.
  layers: { badges: 'src' },
  tokens: { calm: '#1c6ea4', urgent: '#b4372f' },
});
