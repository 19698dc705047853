import nextJest from 'next/jest.js';
import { withScopedStyles } from 'scoped-style-presets/jest';

export default withScopedStyles(nextJest({ dir: '.' })({}));
