/**
 * The files of this package that rewritten scripts load. Turbopack crosses into another of its roots only through a
 * link, and the virtual modules reach a sheet by a relative path. So when the package lies outside the project's root, as
 * after `npm link`, they are loaded from a copy.
 */
import path from 'node:path';
import {
  type Host,
  keepUpToDate,
  MANIFEST,
  OWN_MODULES,
  PACKAGE,
  readBytes,
  staticFile,
  StyleError,
} from '../core';

export const OWN_FOLDER = path.dirname(MANIFEST);

const FILES = {
  ...OWN_MODULES,
  'virtual script': staticFile('virtual.mjs'),
  'virtual sheet': staticFile('virtual.css'),
};

export function ownFile({ root, copiesOwnFiles }: Host, name: keyof typeof FILES): string {
  // Hosts know an installed package by the last part of such a path.
  const copy = path.join(root, 'node_modules/.cache/node_modules', PACKAGE);
  return copiesOwnFiles ? path.join(copy, path.relative(OWN_FOLDER, FILES[name])) : FILES[name];
}

export function copyOwnFiles(host: Host): void {
  for (const [name, file] of Object.entries(FILES)) {
    const copy = ownFile(host, name as keyof typeof FILES);
    if (keepUpToDate(copy, readBytes(file).toString())) continue;
    throw new StyleError(
      `the preset lies outside Turbopack's root, and cannot write ${copy}. Make that folder writable, or install the package in the project.`,
    );
  }
}
