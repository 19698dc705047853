// Copies a sample out of the checkout, with the packed package inside it.
import fs from 'node:fs';
import path from 'node:path';
import { installForBuild } from './lib/checkout.mjs';
import { copySample, pack } from './lib/package.mjs';
import { checkout, main, readManifest } from './lib/run.mjs';

const VENDORED = 'vendor/scoped-style-presets.tgz';

await main(() => {
  const samples = fs.readdirSync(path.join(checkout, 'apps'));
  const [sample, target] = process.argv.slice(2);
  if (!samples.includes(sample) || !target)
    throw new Error(`Usage: npm run new -- <${samples.join('|')}> <folder>`);
  // npm runs scripts in the checkout, wherever it was called.
  const folder = path.resolve(process.env.INIT_CWD ?? '.', target);
  const isTaken =
    fs.existsSync(folder) && (!fs.statSync(folder).isDirectory() || fs.readdirSync(folder).length > 0);
  if (isTaken) throw new Error(`${folder} is not empty. Choose a new or an empty folder.`);

  installForBuild();
  const tarball = pack();
  copySample(sample, folder);
  fs.cpSync(tarball, path.join(folder, VENDORED));
  fs.writeFileSync(path.join(folder, '.gitignore'), 'node_modules/\n.next/\n.umi*/\nbuild/\ndist/\n');
  const manifest = readManifest(folder);
  // A library's users do not need the package.
  (manifest.dependencies ?? manifest.devDependencies)['scoped-style-presets'] = `file:${VENDORED}`;
  fs.writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
  console.log(`Copied ${sample}. Next:\n  cd ${folder}\n  npm install && npm run build`);
});
