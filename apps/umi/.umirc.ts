import { defineConfig } from 'umi';

export default defineConfig({
  plugins: ['scoped-style-presets/umi'],
  title: 'Storage',
});
