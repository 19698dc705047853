import { reactRouter } from '@react-router/dev/vite';
import { scopedStyles } from 'scoped-style-presets/vite';

export default {
  plugins: [reactRouter(), scopedStyles()],
  // The scripts of these packages of the cases import sheets, which Node cannot load.
  ssr: { noExternal: ['form-engine', 'table-engine'] },
};
