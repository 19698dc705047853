module.exports = { eslint: { enable: false }, plugins: [{ plugin: require('scoped-style-presets/craco') }] };
