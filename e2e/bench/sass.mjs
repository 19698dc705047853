// The section that builds Sass.
import { coldBuild, COUNT, createApp, hosts, NAMES, nextConfig } from './apps.mjs';
import { LARGE_RESOURCE, RESOURCE } from './generate.mjs';
import { interleave, report } from './measure.mjs';

async function sassOnTurbopack() {
  const sheets = { extension: 'scss', head: "@use '../shared' as *;\n" };
  const build = (app, files) =>
    coldBuild(
      createApp('turbopack', {
        ...app,
        style: 'lookups',
        sheets,
        files: { 'src/_shared.scss': RESOURCE, ...files },
      }),
    );
  const bareWith = (sass) => build({ bare: true }, nextConfig(`sassOptions: { implementation: '${sass}' }`));
  const { plain, embedded, ours } = await interleave({
    plain: bareWith('sass'),
    embedded: bareWith('sass-embedded'),
    ours: build({ options: NAMES }),
  });
  report('turbopack, Sass modules with names', ours.cpu, Math.min(plain.cpu, embedded.cpu), 's', 0.9);
}

async function resourceOnCra() {
  const config = `module.exports = { eslint: { enable: false }, webpack: { configure(config) {
    for (const rule of config.module.rules.find((each) => each.oneOf).oneOf) {
      if (String(rule.test).includes('scss')) rule.use.push({ loader: 'style-resources-loader', options: { patterns: 'src/shared.scss' } });
    }
    return config;
  } } };`;
  // Each sheet compiles Bootstrap again, which takes minutes with all the components.
  const app = { count: COUNT / 5, sheets: { extension: 'scss' } };
  const files = { 'src/shared.scss': LARGE_RESOURCE };
  const { bare, ours } = await interleave({
    bare: coldBuild(createApp('cra', { ...app, bare: true, files: { ...files, 'craco.config.js': config } })),
    ours: coldBuild(createApp('cra', { ...app, files, options: { resources: 'src/shared.scss' } })),
  });
  report('cra, Bootstrap as a Sass resource / style-resources-loader', ours.cpu, bare.cpu, 's');
}

export async function sass() {
  for (const name of hosts(['turbopack', 'cra']))
    await (name === 'cra' ? resourceOnCra() : sassOnTurbopack());
}
