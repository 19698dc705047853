import react from '@vitejs/plugin-react';
import { scopedStyles } from 'scoped-style-presets/vite';

export default { plugins: [react(), scopedStyles()] };
