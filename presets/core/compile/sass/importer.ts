import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CanonicalizeContext, FileImporter, Importer, ImporterResult, Syntax } from 'sass';
import type { SheetReader } from '../../read/sheet-reader';
import { redirect } from '../../resolve/redirects';
import { preambleOf } from '../../theme/preamble';
import { resourcesFor } from '../../theme/resources';
import { SASS } from './dialect';
import { findElsewhere, findSassFile } from './find';
import { trackedImporter, type UserImporter } from './plugins';
import { EMPTY, RESOURCE, sassPartial, SCHEME, SHARED, virtualModule } from './sharing';

/** Marks a file that the shared module imports. Sass caches by URL, and the same file reads differently elsewhere. */
const IN_SHARED = '?shared';

export function syntaxOf(file: string): Syntax {
  return /\.sass$/i.test(file) ? 'indented' : /\.css$/i.test(file) ? 'css' : 'scss';
}

/**
 * Importers that find and read every file, so that redirects, replacements and resources hold at any depth. They keep
 * Sass's order: a file's neighbours, the user's importers, and then the load paths. With `waits`, they ask the host too.
 */
export function sassImporters(
  reader: SheetReader,
  given: UserImporter[],
  waits: boolean,
): [Importer<'sync'>, ...UserImporter[]] {
  const { project } = reader;
  const { before, after } = preambleOf(reader, SASS);
  const resources = resourcesFor(reader.project, reader.file, 'sass');
  const asIfPasted = new Set(resources.filter(({ group }) => !group.resolveUrl).map(({ file }) => file));
  /** Files whose names the shared module holds. */
  const inShared = new Set<string>();
  const usedByResources = new Set<string>();
  const modules = new Set<string>();
  let lastAsked: string | undefined;

  const importedByShared = (file: string): URL => {
    inShared.add(file);
    return new URL(pathToFileURL(file).href + IN_SHARED);
  };

  function canonicalizeNear(url: string, context: CanonicalizeContext): URL | null {
    lastAsked = url;
    if (url.startsWith(RESOURCE)) {
      const index = Number(url.slice(RESOURCE.length));
      const file = [...before, ...after][index] as string;
      return index < before.length ? importedByShared(file) : pathToFileURL(file);
    }
    if (url.startsWith(SCHEME)) return new URL(url);
    const imported = importOf(url, context);
    if (!imported) return null;
    const { request, from } = imported;
    const near = findSassFile(project.root, path.resolve(reader.folderOf(from), request), context.fromImport);
    if (near) return choose(url, context, near);
    const isOurs =
      url.startsWith('pkg:') ||
      given.length === 0 ||
      redirect(project, { ...imported, kind: 'sass' }, undefined);
    return isOurs ? canonicalizeFar(url, context) : null;
  }

  function canonicalizeFar(url: string, context: CanonicalizeContext): URL | null {
    const imported = importOf(url, context);
    if (!imported) return null;
    const { request, from } = imported;
    const find = (): URL | null =>
      choose(url, context, findElsewhere(reader, request, from, context.fromImport));
    const asked = waits ? reader.askHost(request, from, 'sass') : undefined;
    return asked ? (asked.then(() => reader.guard(find)) as never) : find();
  }

  /** A `file:` URL that is written so. Only that has come by the first importer, and not one that Sass has made of a relative import. */
  function canonicalizeFile(url: string, context: CanonicalizeContext): URL | null {
    const found =
      url.startsWith('file:') &&
      url === lastAsked &&
      findSassFile(project.root, fileURLToPath(url), context.fromImport);
    return found ? choose(url, context, found) : null;
  }

  function importOf(
    url: string,
    { containingUrl }: CanonicalizeContext,
  ): { request: string; from: string } | undefined {
    // Sass first offers a relative import as an absolute URL, without its importer. Refused, it comes again with it.
    if (!containingUrl || /^(?!pkg:)[a-z][\w+.-]+:/i.test(url)) return undefined;
    const from = fileOf(containingUrl);
    return {
      request: decodeURIComponent(url).replace(/^pkg:/, '~'),
      from: asIfPasted.has(from) ? reader.file : from,
    };
  }

  /** A text that a user's importer has made up counts as the sheet's. */
  function fileOf(url: URL | null): string {
    return url?.protocol === 'file:' ? fileURLToPath(url.href) : reader.file;
  }

  /** The URL under which Sass is to load an import that names `found`. */
  function choose(url: string, context: CanonicalizeContext, found: string | undefined): URL | null {
    const { containingUrl, fromImport } = context;
    const from = fileOf(containingUrl);
    const imported = importOf(url, context) ?? { request: url, from };
    const file = reader.locate(imported.request, imported.from, 'sass', found);
    if (file === undefined) return null;
    if (file === false) return new URL(EMPTY);
    if (containingUrl?.search === IN_SHARED && fromImport) {
      return inShared.has(file) && before.includes(file) ? new URL(EMPTY) : importedByShared(file);
    }
    if (containingUrl?.search === IN_SHARED || usedByResources.has(from)) usedByResources.add(file);
    // The user's file has these names already.
    else if (
      inShared.has(file) &&
      !reader.isForeign(from) &&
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
      inShared: Boolean(url.search),
    };
    const text = reader.read(file);
    const moved = asIfPasted.has(file) ? undefined : reader.forHost?.(file, text);
    return {
      contents: sassPartial(reader, file, moved ?? text, loading),
      syntax: syntaxOf(file),
      sourceMapUrl: pathToFileURL(file),
    };
  }

  const importer = (canonicalize: typeof canonicalizeNear): Importer<'sync'> => ({
    nonCanonicalScheme: 'pkg',
    canonicalize: (url, context) => reader.guard(() => canonicalize(url, context)),
    load: (url) => reader.guard(() => load(url)),
  });

  /** Sass would read the file that such an importer names by itself, without its tokens. */
  const throughReader = (theirs: FileImporter<'sync'>): Importer<'sync'> => ({
    ...importer(canonicalizeFar),
    canonicalize(url, { containingUrl, fromImport }) {
      const context = { containingUrl, fromImport };
      if (url.startsWith('file:')) return null;
      const take = (named: URL | null): URL | null =>
        reader.guard(() => {
          const found = named && findSassFile(project.root, fileURLToPath(named.href), fromImport);
          return found ? choose(url, context, found) : null;
        });
      const answer = reader.callUser(() => theirs.findFileUrl(url, context)) as
        URL | null | Promise<URL | null>;
      return (answer && 'then' in answer ? answer.then(take) : take(answer)) as URL | null;
    },
  });

  const theirs = given.map((each) =>
    'findFileUrl' in each && each.findFileUrl ? throughReader(each) : trackedImporter(reader, each),
  );
  const far = given.length > 0 ? [importer(canonicalizeFar)] : [];
  return [importer(canonicalizeNear), ...theirs, ...far, importer(canonicalizeFile)];
}

/** `@use "x" with (...)` asks for a copy of its own. */
function isConfigured(reader: SheetReader, from: string, url: string): boolean {
  const text = reader.texts.get(from) ?? '';
  const at = text.search(/@use\b/) < 0 ? -1 : text.indexOf(url);
  return at >= 0 && /^["']\s*(as\s+\S+\s+)?with\b/.test(text.slice(at + url.length));
}
