// Compiles presets/ to dist/, and bundles the webpack loaders. The runtime also gets an ES module build, which bundlers can shake.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { bundleLoaders } from './lib/bundle-loaders.mjs';
import { vendorValibot } from './lib/vendor-valibot.mjs';

const root = path.resolve(import.meta.dirname, '..');
const at = (file) => path.join(root, file);

fs.rmSync(at('dist'), { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// Lint checks the types. That needs the hosts' and the compilers' own, which a build does not install.
execFileSync(process.execPath, [tsc, '--project', root, '--noCheck'], { stdio: 'inherit' });
await bundleLoaders(at('dist/vendor'));
vendorValibot(at('dist'));

// Hosts do not compile packages, so what reaches browsers keeps to older syntax.
function emitRuntime(source, output, module) {
  const compilerOptions = { module, target: ts.ScriptTarget.ES2018, removeComments: true };
  fs.writeFileSync(
    at(output),
    ts.transpileModule(fs.readFileSync(at(source), 'utf8'), { compilerOptions }).outputText,
  );
}
emitRuntime('presets/runtime/index.ts', 'dist/runtime/index.js', ts.ModuleKind.CommonJS);
emitRuntime('presets/runtime/index.ts', 'dist/runtime/index.mjs', ts.ModuleKind.ES2015);
emitRuntime('presets/runtime/sheet.ts', 'dist/runtime/sheet.js', ts.ModuleKind.CommonJS);
fs.copyFileSync(at('dist/runtime/index.d.ts'), at('dist/runtime/index.d.mts'));
// Every cache's key holds this, so that a newer commit of the same version starts afresh.
const built = createHash('sha256');
for (const folder of ['dist', 'static'])
  for (const file of fs.readdirSync(at(folder), { recursive: true }).sort())
    if (fs.statSync(at(`${folder}/${file}`)).isFile()) built.update(fs.readFileSync(at(`${folder}/${file}`)));
fs.writeFileSync(at('dist/build-id'), built.digest('hex'));
if (fs.existsSync(at('dist/cli/index.js'))) fs.chmodSync(at('dist/cli/index.js'), 0o755);
