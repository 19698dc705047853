import { reactRouter } from '@react-router/dev/vite';
import { scopedStyles } from 'scoped-style-presets/vite';

export default { plugins: [reactRouter(), scopedStyles()] };
