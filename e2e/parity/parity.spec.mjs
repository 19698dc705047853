// Builds what each host's manual describes, bare and with each kind of option. Only the names may differ.
import { expect, expectPage, open, QUICK, test } from '../support/fixtures.mjs';
import { HOSTS, WITHOUT_PRESET } from '../support/hosts.mjs';
import { expectSameLook } from '../support/verify.mjs';
import cra from './cra.mjs';
import next from './next.mjs';
import rsbuild from './rsbuild.mjs';
import umi from './umi.mjs';
import vite from './vite.mjs';

const PROJECTS = { vite, rsbuild, turbopack: next, 'next-webpack': next, cra, umi };

const OPTIONS = {
  'no options': {},
  'a token': { tokens: { unused: 1 } },
  names: { names: '[name]_[local]_[hash:6]' },
  shortNames: { shortNames: true },
};

/** Each feature has a folder in src, whose index.jsx is a part of the page. A file that starts with `/` is in the root. */
function filesOf(features) {
  const names = Object.keys(features);
  const files = names.flatMap((name) =>
    Object.entries(features[name].files).map(([file, text]) => [
      file.startsWith('/') ? file.slice(1) : `src/${name}/${file}`,
      text,
    ]),
  );
  const imports = names.map((name, index) => `import F${index} from './${name}/index.jsx';`);
  const parts = names.map((name, index) => `<section id="feature-${name}"><F${index} /></section>`);
  return {
    ...Object.fromEntries(files),
    'src/Keys.jsx':
      'export default function Keys({ of }) { return <output>{Object.keys(of).sort().join()}</output>; }',
    'src/App.jsx': `${imports.join('\n')}\nexport default function App() { return <main>${parts.join('')}</main>; }`,
  };
}

/** No two rules of a project have the same `order`, so those values tell which rules ship. */
function rulesIn(app) {
  return [
    ...new Set(
      app
        .built('.css')
        .join()
        .match(/(?<![\w-])order: ?\d+/g),
    ),
  ].sort();
}

/** A hash or a chunk's id follows the content, and so the names. */
function manifestOf(app, { manifests = {} }) {
  const plain = (key) =>
    key
      .replace(app.folder, '')
      .replace(/-[\w-]{8}(?=\.\w+$)|\.[\da-f]{8,}(?=\.)/, '')
      .replace(/(?<=async\/)\w+|\b\d+(?=\.)/, '#');
  return Object.entries(manifests).map(([file, keysOf]) =>
    keysOf(JSON.parse(app.read(file)))
      .map(plain)
      .sort(),
  );
}

for (const [name, projects] of Object.entries(PROJECTS)) {
  const host = HOSTS[name];
  for (const [title, project] of Object.entries(projects)) {
    const features = Object.fromEntries(
      Object.entries(project.features).filter(([, { only = name }]) => only === name),
    );
    const expected = Object.assign({}, ...Object.values(features).map((feature) => feature.expected));

    test(
      `parity: ${name}, ${title}`,
      ['vite', 'rsbuild'].includes(name) ? QUICK : {},
      async ({ createApp, page }) => {
        async function build(variant, files) {
          const app = createApp(host, 'parity')
            .withCase()
            .write(filesOf(features))
            .write(project.setUp ?? {})
            .write(files);
          const url = await app.start('production');
          await open(page, url);
          await expectPage(page, expected, variant);
          const keys = await page.$$eval('output', (all) =>
            all.map((each) => `${each.closest('section').id}: ${each.textContent}`),
          );
          const more = await project.read?.(app, page);
          // A page that has the same bytes looks the same.
          const bytes = host.start
            ? variant
            : ['.html', '.css', '.js'].flatMap((end) => app.built(end)).join();
          return {
            url,
            bytes,
            facts: { keys, rules: rulesIn(app), manifest: manifestOf(app, project), more },
          };
        }

        const bare = await build('bare', WITHOUT_PRESET[host.template]);
        expect(bare.facts.rules).not.toEqual([]);
        const looks = new Map();
        for (const [variant, options] of Object.entries(OPTIONS)) {
          const { url, bytes, facts } = await build(variant, {
            'scoped-styles.config.json': JSON.stringify(options),
          });
          expect(facts, variant).toEqual(bare.facts);
          if (bytes !== bare.bytes) looks.set(bytes, url);
        }
        await expectSameLook([...looks.values()], bare.url);
      },
    );
  }
}
