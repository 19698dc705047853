/** A function's text does not show what it closes over. For a function among the options, this stands in for that. */
import path from 'node:path';
import { isRelative } from '../base/paths';
import { isFile, listFolder, readBytes, variable } from '../files/ask';
import { type Input, Inputs, partsOf, record } from '../files/inputs';
import { lookUpScript } from '../files/look-up';
import { findPackage } from '../files/packages';
import { findUnportable } from '../options/portable';
import type { Project } from '../project/project';

const HOST_CONFIG = /^(\.umirc|[\w.-]+\.config)\.([\w-]+\.)?[cm]?[jt]s$/;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;
const VARIABLE = /\b[A-Z][A-Z\d_]+\b|(?<=\benv\.)\w+/g;

/** The preset ran its own config file, and knows what that read. The host ran its own out of sight. */
export function describeClosures({ root, settings, configInputs }: Project): string {
  // Hosts put functions of their own among a compiler's options, and those close over nothing of the user's.
  const inputs = new Inputs();
  record(inputs, () => readHostConfigs(root, findUnportable(settings) !== undefined));
  const { names } = settings;
  return [
    answersOf(configInputs),
    answersOf(inputs.list().filter((input) => partsOf(input)[0] !== 'listing')),
    typeof names === 'function' && sampleName(names),
  ].join('\0');
}

/** Reads the config files in the root, what they import, and each variable that they may name. */
function readHostConfigs(root: string, withImports: boolean): void {
  const names = listFolder(root).filter(({ name }) => HOST_CONFIG.test(name));
  const files = new Set(names.map(({ name }) => path.join(root, name)).filter(isFile));
  for (const file of files) {
    const text = readBytes(file).toString();
    for (const name of text.match(VARIABLE) ?? []) variable(name);
    for (const [, request = ''] of withImports ? text.matchAll(IMPORT) : []) {
      const folder = path.dirname(file);
      if (!isRelative(request)) findPackage(request, folder);
      else files.add(lookUpScript(path.resolve(folder, request)) ?? file);
    }
  }
}

function answersOf(inputs: Input[]): string[] {
  // A link's answer is a path, which differs between checkouts.
  return inputs.map(partsOf).flatMap(([kind, , answer]) => (kind === 'link' ? [] : answer));
}

function sampleName(names: (name: { local: string; file: string }) => unknown): string {
  try {
    return String(names({ local: 'a', file: 'src/a.module.css' }));
  } catch {
    return '';
  }
}
