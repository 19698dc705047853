import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CanonicalizeContext, Importer, ImporterResult, Syntax } from 'sass';
import type { SheetReader } from '../../read/sheet-reader';
import { preambleOf } from '../../theme/preamble';
import { resourcesFor } from '../../theme/resources';
import { SASS } from './dialect';
import { EMPTY, RESOURCE, sassPartial, SCHEME, SHARED, virtualModule } from './sharing';

/** Marks a file that the shared module imports. Sass caches by URL, and the same file reads differently elsewhere. */
const IN_SHARED = '?shared';

export function syntaxOf(file: string): Syntax {
  return /\.sass$/i.test(file) ? 'indented' : /\.css$/i.test(file) ? 'css' : 'scss';
}

/** Finds and reads every file, so that redirects, replacements and resources hold at any depth. */
export function sassImporter(reader: SheetReader): Importer<'sync'> {
  const { before, after } = preambleOf(reader, SASS);
  const resources = resourcesFor(reader.project, reader.file, 'sass');
  const asIfPasted = new Set(resources.filter(({ group }) => !group.resolveUrl).map(({ file }) => file));
  /** Files whose names the shared module holds. */
  const inShared = new Set<string>();
  const usedByResources = new Set<string>();
  const modules = new Set<string>();

  const importedByShared = (file: string): URL => {
    inShared.add(file);
    return new URL(pathToFileURL(file).href + IN_SHARED);
  };

  function canonicalize(url: string, { containingUrl, fromImport }: CanonicalizeContext): URL | null {
    if (url.startsWith(RESOURCE)) {
      const index = Number(url.slice(RESOURCE.length));
      const file = [...before, ...after][index] as string;
      return index < before.length ? importedByShared(file) : pathToFileURL(file);
    }
    if (url.startsWith(SCHEME)) return new URL(url);
    // Sass first offers a relative import as an absolute URL, without its importer. Refused, it comes again with it.
    if (containingUrl?.protocol !== 'file:' || /^(?!pkg:)[a-z][\w+.-]+:/i.test(url)) return null;

    const from = fileURLToPath(containingUrl);
    const file = reader.locate(
      decodeURIComponent(url).replace(/^pkg:/, '~'),
      asIfPasted.has(from) ? reader.file : from,
    );
    if (file === undefined) return null;
    if (file === false) return new URL(EMPTY);
    if (containingUrl.search === IN_SHARED && fromImport) {
      return inShared.has(file) && before.includes(file) ? new URL(EMPTY) : importedByShared(file);
    }
    if (containingUrl.search === IN_SHARED || usedByResources.has(from)) usedByResources.add(file);
    // The user's file has these names already.
    else if (
      inShared.has(file) &&
      !reader.isInstalled(from) &&
      (fromImport || !isConfigured(reader, from, url))
    ) {
      return new URL(fromImport ? EMPTY : SHARED);
    }
    if (!fromImport) modules.add(file);
    return pathToFileURL(file);
  }

  function load(url: URL): ImporterResult {
    if (url.protocol === SCHEME)
      return { contents: virtualModule(reader, url.href), syntax: 'scss', sourceMapUrl: url };
    const file = fileURLToPath(url);
    const loading = {
      asModule: !url.search && modules.has(file),
      byResource: Boolean(url.search) || usedByResources.has(file),
    };
    return {
      contents: sassPartial(reader, file, reader.read(file), loading),
      syntax: syntaxOf(file),
      sourceMapUrl: pathToFileURL(file),
    };
  }

  return {
    canonicalize: (url, context) => reader.guard(() => canonicalize(url, context)),
    load: (url) => reader.guard(() => load(url)),
  };
}

/** `@use "x" with (...)` asks for a copy of its own. */
function isConfigured(reader: SheetReader, from: string, url: string): boolean {
  const text = reader.texts.get(from) ?? '';
  const at = text.search(/@use\b/) < 0 ? -1 : text.indexOf(url);
  return at >= 0 && /^["']\s*(as\s+\S+\s+)?with\b/.test(text.slice(at + url.length));
}
