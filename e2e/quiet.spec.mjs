// The oracle is the bare host, on the same sources.
import { expect, QUICK, test } from './support/fixtures.mjs';
import { HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';

const SHEETS = [1, 2, 3, 4, 5, 6];
const FILES = {
  'src/_old.scss': '@mixin half($size) { width: ($size / 2); color: darken(red, 1%) }',
  ...Object.fromEntries(
    SHEETS.map((n) => [`src/s${n}.module.scss`, `@import 'old'; .a { @include half(${n}px) }`]),
  ),
  'src/plain.scss': "@import 'old'; p.b { @include half(1px) }",
  'src/App.jsx': `import './plain.scss'; ${SHEETS.map((n) => `import s${n} from './s${n}.module.scss';`).join('')}
    export default () => <p className={['b', ${SHEETS.map((n) => `s${n}.a`)}].join(' ')} />;`,
};
const OPTIONS = { names: '[name]_[local]_[hash:6]', tokens: { gap: '1px' }, scope: { globals: [] } };

// The bare webpack has no rule for Sass.
for (const [name, host] of Object.entries(HOSTS).filter(([each]) => each !== 'webpack')) {
  test(
    `${name}: a build says no more of Sass's deprecations than the bare host's`,
    name === 'cra' ? QUICK : {},
    async ({ createApp }) => {
      const noise = async (files) => {
        const output = await createApp(host).withCase().write(FILES).write(files).build();
        return output.match(/deprecation warning|deprecation .*deprecated/gi)?.length ?? 0;
      };
      const bare = await noise(WITHOUT_PRESET[host.template]);
      expect(await noise({ 'scoped-styles.config.json': JSON.stringify(OPTIONS) })).toBeLessThanOrEqual(bare);
    },
  );
}
