import { withScopedStyles } from 'scoped-style-presets/next';

export default withScopedStyles();
