const HtmlPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');

const jsc = {
  target: 'es2022',
  parser: { syntax: 'ecmascript', jsx: true },
  transform: { react: { runtime: 'automatic' } },
};

/** A config with no rule for styles. */
module.exports = (_env, { mode }) => ({
  cache: { type: 'filesystem', cacheDirectory: `${__dirname}/node_modules/.cache/webpack` },
  devtool: mode === 'production' ? false : 'source-map',
  output: { clean: true },
  // Minifying React takes half of a small build. In `npm test`, Create React App still runs the same minifier.
  ...(process.env.SUITE === 'quick' && { optimization: { minimize: false } }),
  performance: false,
  resolve: { extensions: ['.jsx', '...'] },
  module: { rules: [{ test: /\.jsx?$/, exclude: /node_modules/, loader: 'swc-loader', options: { jsc } }] },
  plugins: [new HtmlPlugin(), ...(mode === 'production' ? [new MiniCssExtractPlugin()] : [])],
});
