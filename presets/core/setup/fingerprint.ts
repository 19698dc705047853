import { digest } from '../base/hash';
import type { Preprocessor } from '../base/languages';
import { BUILD_ID, CODE_FOLDER, MANIFEST } from '../base/own-package';
import { readBytes } from '../files/ask';
import { findPackage, versionAt } from '../files/packages';
import { readOwn } from '../files/write';
import { describeValue } from '../options/identity';
import type { Project } from '../project/project';
import { typeScriptPaths } from '../resolve/aliases';
import { loadTokens } from '../theme/token-source';

export const COMPILER_PACKAGES: Record<Preprocessor, string[]> = {
  less: ['less'],
  sass: ['sass', 'sass-embedded'],
  stylus: ['stylus'],
};

/** Those that shape a result. */
const HOST_FACTS = [
  'alias',
  'aliasPatterns',
  'moduleFolders',
  'compilers',
  'tsconfig',
  'pathsComeFirst',
  'outputs',
  'sheetRules',
  'modules',
] as const;

/** A digest of what a host's config is made from. It is the same in every process and checkout. */
export function fingerprintOf(project: Project): string {
  const { settings, host, hooks, root } = project;
  // A process keeps the compilers that it has loaded.
  const compilers = project.memo('compiler versions', () => compilerVersions(project));
  // What PostCSS makes is kept for one run only, so the host's inline plugins need not be here.
  const postcss =
    typeof host.postcss === 'object' ? { ...host.postcss, inline: null, within: null } : host.postcss;
  const fromHost = HOST_FACTS.map((key) => host[key]);
  const options = describeValue(
    // webpack is given TypeScript's paths with its config, and caches what it resolves by them.
    [settings, fromHost, postcss, hooks, typeScriptPaths(project), compilers],
    // What a function closes over does not show here, so what it makes is kept for one run only.
    (opaque) => (typeof opaque === 'function' ? String(opaque) : String(opaque.constructor?.name)),
  );
  const parts = [readBytes(MANIFEST), readOwn(BUILD_ID), options, tokenValues(project)];
  return digest(parts.join('\0').replaceAll(JSON.stringify(root).slice(1, -1), ''));
}

/** Also of those that only the host's own loaders use, whose cache does not notice an upgrade. */
function compilerVersions({ root, settings, host }: Project): unknown[] {
  return Object.entries(COMPILER_PACKAGES).flatMap(([family, names]) => {
    const given = [settings, host.compilers ?? {}].map(
      (options) => options[family as Preprocessor]?.implementation,
    );
    return [...names, ...given].map((compiler) => {
      if (typeof compiler !== 'string') {
        const { info, version } = (compiler ?? {}) as { info?: unknown; version?: unknown };
        return String(info ?? version);
      }
      const entry = findPackage(compiler, root, CODE_FOLDER);
      return entry && versionAt(entry);
    });
  });
}

/** A tokens file may read the environment. One that fails is reported by the sheets, where dev mode can recover. */
function tokenValues(project: Project): string | undefined {
  try {
    // A colour library's object gives its value as text.
    return describeValue(loadTokens(project), String);
  } catch {
    return undefined;
  }
}
