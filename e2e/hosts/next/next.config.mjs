import path from 'node:path';
import { withScopedStyles } from 'scoped-style-presets/next';

export default withScopedStyles({ outputFileTracingRoot: path.resolve('../..'), experimental: { cpus: 1 } });
