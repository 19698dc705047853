import { pluginReact } from '@rsbuild/plugin-react';
import { pluginSass } from '@rsbuild/plugin-sass';
import { pluginScopedStyles } from 'scoped-style-presets/rsbuild';

export default { plugins: [pluginReact(), pluginSass(), pluginScopedStyles()] };
