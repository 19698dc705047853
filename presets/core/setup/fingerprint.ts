import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../base/hash';
import { MANIFEST } from '../base/own-package';
import { Dependencies } from '../files/dependencies';
import { findPackage } from '../files/packages';
import { isFile, statOf } from '../files/stat';
import { sourcesDigest } from '../names/sources';
import { describeValue } from '../options/identity';
import type { Fingerprints, Project } from '../project/project';
import { loadTokens } from '../theme/token-source';

const HOST_CONFIG = /^(\.umirc|[\w.-]+\.config)\.([\w-]+\.)?[cm]?[jt]s$/;

const COMPILER_PACKAGES = ['less', 'sass', 'sass-embedded', 'stylus'];

export const FINGERPRINTS: Fingerprints = { ofOptions, ofCache };

/** A digest of the options that is the same in every process and checkout. */
function ofOptions(project: Project): string {
  const { settings, host, hooks, root } = project;
  let hasCode = false;
  const options = describeValue(
    [settings, host.alias, host.compilers, hooks, tokenValues(project)],
    (opaque) => {
      hasCode = true;
      return typeof opaque === 'function' ? String(opaque) : String(opaque.constructor?.name);
    },
  );
  const parts = [
    fs.readFileSync(MANIFEST, 'utf8'),
    options.replaceAll(JSON.stringify(root).slice(1, -1), ''),
    hasCode && surroundingsOfCode(project),
    project.usesShortNames && sourcesDigest(project),
  ];
  return digest(parts.join('\0'));
}

function ofCache({ root, fingerprint, host }: Project): string {
  const compilers = COMPILER_PACKAGES.map((name) => statOf(findPackage(name, root) ?? '')?.ctimeMs);
  return digest([root, fingerprint, host.production, host.sourceMaps, compilers].join('\0'));
}

/** A tokens file may read the environment. One that fails is reported by the sheets, where dev mode can recover. */
function tokenValues(project: Project): unknown {
  try {
    return loadTokens(project, new Dependencies());
  } catch {
    return undefined;
  }
}

/** A function's text does not show what it closes over: that comes from config files and the variables they name. */
function surroundingsOfCode({ root, settings }: Project): string {
  const hostConfigs = fs
    .readdirSync(root)
    .filter((name) => HOST_CONFIG.test(name))
    .map((name) => path.join(root, name));
  const text = [...settings.configFiles, ...hostConfigs]
    .filter(isFile)
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('\0');
  const words = new Set(text.match(/\b[A-Z][A-Z\d_]+\b|(?<=\benv\.)\w+/g));
  const { names } = settings;
  const sample = typeof names === 'function' ? sampleName(names) : '';
  return [text, sample, ...[...words].map((word) => process.env[word])].join('\0');
}

function sampleName(names: (name: { local: string; file: string }) => unknown): string {
  try {
    return String(names({ local: 'a', file: 'src/a.module.css' }));
  } catch {
    return '';
  }
}
