import path from 'node:path';
import { defineConfig } from 'scoped-style-presets';
import replacement from './replacement.json';

const market: string = process.env.MARKET ?? 'de';

export default defineConfig({
  tokens: path.join(__dirname, 'src/theme/tokens.ts'),
  warnings: { tokens: false },
  resources: [
    'src/resources/*',
    { patterns: ['src/last/*'], injector: 'append' },
    { patterns: 'src/custom/*.less', injector: async (source, [first]) => `${first.content}${source}` },
  ],
  redirects: [
    { from: 'basic.scss', to: `basic-${market}.scss` },
    { from: 'basic.less', to: 'basic-de' },
    { from: 'basic.styl', to: 'basic-de' },
    { from: 'basic.css', to: './src/redirects/basic-de.css' },
    { from: 'antd/es/style/themes/gone.less', to: './src/redirects/found.less' },
    { from: /@arco-design\/web-react\/.+\.less$/, to: false, issuer: /node_modules\/form-engine/ },
    { from: 'reporter', to: 'reporter-eu' },
    { from: 'logger', to: 'logger-quiet', issuer: 'node_modules/form-engine' },
  ],
  replace: [replacement, { search: /__PX_(\d+)__/g, replace: '$1px', include: '**/*.less' }],
  less: { javascriptEnabled: true, modifyVars: { strongest: 6 } },
  sass: { quietDeps: true, silenceDeprecations: ['import'] },
});
