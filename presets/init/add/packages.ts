/** Lists the preset and the compilers in package.json. */
import path from 'node:path';
import { familyOf, type Preprocessor } from '../../core/base/languages';
import { CODE_FOLDER, PACKAGE } from '../../core/base/own-package';
import { requestFor, toPosix } from '../../core/base/paths';
import { isAtLeast } from '../../core/base/versions';
import type { CompilerPackage } from '../../core/compile/installed-compiler';
import { LESS_PACKAGE } from '../../core/compile/less';
import { SASS_PACKAGE } from '../../core/compile/sass/engine';
import { STYLUS_PACKAGE } from '../../core/compile/stylus';
import { manifestIn } from '../../core/files/packages';
import { COMPILER_PACKAGES } from '../../core/setup/fingerprint';
import type { App } from '../app';
import { type Draft, textOf } from '../draft';
import { readManifest, removeDependency, setDependency } from '../manifest';

const COMPILERS: Record<Preprocessor, Omit<CompilerPackage<never>, 'versionOf'>> = {
  less: LESS_PACKAGE,
  sass: SASS_PACKAGE,
  stylus: STYLUS_PACKAGE,
};
/** The host may compile with node-sass, which the preset cannot use. */
const PACKAGES = { ...COMPILER_PACKAGES, sass: [...COMPILER_PACKAGES.sass, 'node-sass'] };

export function addCompilers(app: App, draft: Draft): void {
  const used = new Set(app.sources.sheets.map(familyOf));
  for (const family of Object.keys(COMPILERS) as Preprocessor[])
    if (used.has(family)) addCompiler(app, draft, family);
}

/** A compiler that came with another package keeps its version, so that it gives the same CSS. */
export function addCompiler(app: App, draft: Draft, family: Preprocessor): void {
  if (PACKAGES[family].some((name) => app.has(name))) return;
  const { name, range } = COMPILERS[family];
  const installed = app.installed(name);
  const [major, minor] = oldestOf(family);
  const fresh = range === String(major) ? `${major}.${minor}` : range;
  setDependency(
    draft,
    name,
    `^${installed && isAtLeast(installed, major, minor) ? installed : `${fresh}.0.0`.split('.', 3).join('.')}`,
  );
}

/** Why the preset cannot compile a language with the app's own compiler, if it cannot. */
export function compilerProblem(app: App, family: Preprocessor): string | undefined {
  const listed = PACKAGES[family].filter((name) => app.has(name));
  const isUsable = (name: string): boolean =>
    name !== 'node-sass' && app.isAtLeast(name, ...oldestOf(family));
  if (listed.length === 0 || listed.some(isUsable)) return undefined;
  const { title, oldest, name } = COMPILERS[family];
  return `its options need ${title} ${oldest} or later. Install a later "${name}".`;
}

function oldestOf(family: Preprocessor): [major: number, minor: number] {
  return COMPILERS[family].oldest.split('.', 2).map(Number) as [number, number];
}

export function addOwnPackage(app: App, draft: Draft): void {
  const { dependencies, devDependencies } = readManifest(draft);
  // `next start` loads the config, and so the package.
  const section = app.host.name === 'next' && !devDependencies?.next ? 'dependencies' : 'devDependencies';
  const misplaced = section === 'dependencies' && !dependencies?.[PACKAGE] && devDependencies?.[PACKAGE];
  if (misplaced)
    removeDependency(draft, PACKAGE, `took ${PACKAGE} out of devDependencies, since "next start" needs it`);
  if (!misplaced && app.lists(PACKAGE)) return;
  const source = misplaced || ownSource(app.root);
  setDependency(draft, PACKAGE, source, section);
  if (['next', 'umi'].includes(app.host.name) && /^(file|link):(?!.*\.tgz$)/.test(source))
    draft.hints.push(
      'package.json links to a clone of the preset, and Turbopack does not follow a link out of the app. Run "npm pack" in that clone, and install the tarball.',
    );
}

/** The package is in no registry, where its name might be anyone's. So the app gets it from where this copy came. */
function ownSource(root: string): string {
  const home = path.dirname(CODE_FOLDER);
  const [owner = home] = toPosix(home).split('/node_modules/');
  const { dependencies, devDependencies } = (manifestIn(owner) ?? {}) as Record<
    string,
    Record<string, string> | undefined
  >;
  // npm also notes what it installed without saving.
  const { packages } = JSON.parse(textOf(path.join(owner, 'node_modules/.package-lock.json')) ?? '{}') as {
    packages?: Record<string, { resolved?: string }>;
  };
  const source =
    dependencies?.[PACKAGE] ??
    devDependencies?.[PACKAGE] ??
    packages?.[`node_modules/${PACKAGE}`]?.resolved ??
    `file:${home}`;
  return source.replace(/(?<=^(file|link):).*/, (file) => requestFor(root, path.resolve(owner, file)));
}
