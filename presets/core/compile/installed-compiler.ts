/** Any version of a compiler may be installed beside the package, so its version is checked when a sheet needs it. */
import { SetupError } from '../base/errors';
import { memo } from '../base/lists';
import { requireIn } from '../base/loading';
import { unrecorded } from '../files/inputs';
import { findPackage } from '../files/packages';
import type { SheetReader } from '../read/sheet-reader';

export interface CompilerPackage<T> {
  /** For messages, such as `Sass`. */
  title: string;
  /** The package to recommend, and a range of it that is recent enough. */
  name: string;
  range: string;
  /** The oldest version that works, with as many parts as matter. */
  oldest: string;
  /** Text that holds the version. */
  versionOf(compiler: T): string;
}

/** It is no mistake of the sheet's, so a step that passes over broken sheets must not pass over this. */
export class OldCompilerError extends SetupError {}

const installed = new Map<string, unknown>();

/** The compiler that the `implementation` option names, or else the first of `names` that is recent enough. */
export function loadCompiler<T>(reader: SheetReader, wanted: CompilerPackage<T>, names = [wanted.name]): T {
  // A process keeps the compiler that it has loaded, so that is in the project's fingerprint and not in each result.
  return unrecorded(() => choose(reader, wanted, names));
}

function choose<T>(reader: SheetReader, wanted: CompilerPackage<T>, names: string[]): T {
  const { root } = reader.project;
  const { implementation } = reader.options;
  if (implementation) {
    const given = typeof implementation === 'string' ? requireIn(root)(implementation) : implementation;
    return checked(reader, wanted, given as T, 'Give "implementation" a later one, or remove that option.');
  }
  return memo(installed, `${root}\0${names.join()}`, () => findInstalled(reader, wanted, names)) as T;
}

function findInstalled<T>(reader: SheetReader, wanted: CompilerPackage<T>, names: string[]): T {
  const { root } = reader.project;
  const command = `npm install --save-dev ${wanted.name}`;
  for (const folder of [root, __dirname]) {
    const files = names.flatMap((name) => findPackage(name, folder) ?? []);
    const file = files.find((each) => isRecent(wanted, require(each) as T)) ?? files[0];
    if (file) return checked(reader, wanted, require(file) as T, `Run: ${command}@${wanted.range}`);
  }
  const reason = `this sheet needs the "${wanted.name}" package. Install it: ${command}`;
  throw new SetupError(reason, { root, file: reader.file });
}

function checked<T>(
  { project, file }: SheetReader,
  wanted: CompilerPackage<T>,
  compiler: T,
  remedy: string,
): T {
  if (isRecent(wanted, compiler)) return compiler;
  const { title, oldest } = wanted;
  const found = versionOf(wanted, compiler);
  throw new OldCompilerError(`this needs ${title} ${oldest} or later, and ${found} was found. ${remedy}`, {
    root: project.root,
    file,
  });
}

/** A wrapper that tells no version is trusted. */
function isRecent<T>(wanted: CompilerPackage<T>, compiler: T): boolean {
  const found = versionOf(wanted, compiler);
  const rank = (version: string): number =>
    version.split('.').reduce((sum, part) => sum * 1000 + Number(part), 0);
  return !found || rank(found) >= rank(wanted.oldest);
}

function versionOf<T>(wanted: CompilerPackage<T>, compiler: T): string | undefined {
  const parts = /(\d+)\D(\d+)\D(\d+)/.exec(wanted.versionOf(compiler))?.slice(1);
  return parts?.slice(0, wanted.oldest.split('.').length).join('.');
}
