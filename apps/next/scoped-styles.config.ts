import { defineConfig } from 'scoped-style-presets';

export default defineConfig({
  names: '[name]_[local]_[filehash:6]',
  shortNames: true,
  tokens: './theme/tokens.ts',
  resources: 'theme/mixins.less',
  // `MARKET=jp npm run build` builds the shop for Japan.
  redirects: process.env.MARKET ? [{ from: 'market.scss', to: `market-${process.env.MARKET}.scss` }] : [],
});
