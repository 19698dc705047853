const { withScopedStyles } = require('scoped-style-presets/webpack');

module.exports = withScopedStyles(require('./base.config'));
