import { scopedStyles } from 'scoped-style-presets/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [scopedStyles()],
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index', cssFileName: 'styles' },
    rolldownOptions: { external: /^react($|\/)/ },
  },
});
