/** Notes each call of a user's Sass functions and importers. sass-embedded calls them from outside any recording. */
import { fileURLToPath } from 'node:url';
import type { StringOptions } from 'sass';
import { ask } from '../../files/ask';
import type { SheetReader } from '../../read/sheet-reader';

type Options = Required<StringOptions<'sync'>>;
export type UserImporter = Options['importers'][number];

export function trackedFunctions(
  reader: SheetReader,
  functions: Options['functions'] = {},
): Options['functions'] {
  return Object.fromEntries(
    Object.entries(functions).map(([name, call]) => [name, (values) => reader.callUser(() => call(values))]),
  );
}

/** One without functions, such as Sass's own for packages, stays as it is. */
export function trackedImporter(reader: SheetReader, importer: UserImporter): UserImporter {
  if (!('canonicalize' in importer && importer.canonicalize)) return importer;
  return {
    nonCanonicalScheme: importer.nonCanonicalScheme,
    canonicalize: (url, context) => reader.callUser(() => importer.canonicalize(url, context)),
    load: (url) => reader.callUser(() => importer.load(url)),
  };
}

/** A user's importer, or Sass itself, may have read files too. */
export function noteLoaded(reader: SheetReader, urls: URL[]): void {
  const files = urls.filter(({ protocol }) => protocol === 'file:').map(({ href }) => fileURLToPath(href));
  reader.track(() => {
    for (const file of files) if (!reader.texts.has(file)) ask('file', file);
  });
}
