import fs from 'node:fs';
import path from 'node:path';
import { types } from 'node:util';
import { Dependencies } from '../files/dependencies';
import { digest } from '../base/hash';
import { sourcesDigest } from '../names/sources';
import { isFile } from '../base/paths';
import type { Project } from '../project/project';
import { loadTokens } from '../theme/token-source';

const HOST_CONFIG = /^(\.umirc|[\w.-]+\.config)\.([\w-]+\.)?[cm]?[jt]s$/;

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** Text that is equal for equal data, where a function or a class instance equals only itself. */
export function identityOf(value: unknown): string {
  return describe(value, (opaque) => {
    if (!identities.has(opaque)) identities.set(opaque, nextIdentity++);
    return `#${identities.get(opaque)}`;
  });
}

/** A digest of the options that is the same in every process and checkout. */
export function fingerprintOf(project: Project): string {
  const { settings, host, hooks, root } = project;
  let hasCode = false;
  const options = describe([settings, host.alias, host.compilers, hooks, tokenValues(project)], (opaque) => {
    hasCode = true;
    return typeof opaque === 'function' ? String(opaque) : String(opaque.constructor?.name);
  });
  const parts = [
    fs.readFileSync(path.join(__dirname, '../../../package.json'), 'utf8'),
    options.replaceAll(JSON.stringify(root).slice(1, -1), ''),
    hasCode && surroundingsOfCode(project),
    project.usesShortNames && sourcesDigest(project),
  ];
  return digest(parts.join('\0'));
}

export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function describe(value: unknown, name: (opaque: object) => string, parents: object[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return name(value);
  if (typeof value !== 'object' || value === null || types.isRegExp(value)) return String(value);
  if (!isPlain(value) || parents.includes(value) || parents.length > 64) return name(value);
  const inner = [...parents, value];
  const entries = Object.entries(value).map(([key, item]: [string, unknown]) => {
    const isCompiler = key === 'implementation' && typeof item === 'object' && item !== null;
    return `${key}:${isCompiler ? name(item) : describe(item, name, inner)}`;
  });
  return `${Array.isArray(value) ? '[' : '{'}${entries.join()}}`;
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
