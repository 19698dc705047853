import react from '@vitejs/plugin-react';
import { scopedStyles } from 'scoped-style-presets/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [react(), scopedStyles()] });
