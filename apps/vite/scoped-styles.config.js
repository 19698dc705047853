import { defineConfig } from 'scoped-style-presets';

export default defineConfig({
  names: '[name]_[local]_[filehash:6]',
  tokens: { accent: '#0b7285', warm: '#d9480f' },
  // A screen's rules beat those of the buttons, and both beat the page's defaults.
  layers: { base: 'src/base.less', ui: 'src/ui' },
});
