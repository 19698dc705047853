import { StyleError } from '../base/errors';
import { findPackage } from '../files/packages';

const compilers = new Map<string, unknown>();

/** Loads the first installed compiler of `names`, which `file` needs. */
export function loadCompiler<T>(names: string[], root: string, file: string): T {
  const key = `${root}\0${names.join()}`;
  if (!compilers.has(key)) {
    const found = [root, __dirname]
      .flatMap((folder) => names.map((name) => findPackage(name, folder)))
      .find(Boolean);
    if (!found) {
      const name = names.includes('sass') ? 'sass' : names.at(-1);
      const reason = `this sheet needs the "${name}" package. Install it: npm install --save-dev ${name}`;
      throw new StyleError(reason, { root, file });
    }
    compilers.set(key, require(found));
  }
  return compilers.get(key) as T;
}
