module.exports = { plugins: [{ plugin: require('scoped-style-presets/craco') }] };
