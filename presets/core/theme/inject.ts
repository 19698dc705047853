import path from 'node:path';
import { messageOf, StyleError } from '../base/errors';
import { familyOf, extensionOf, isIndented } from '../base/languages';
import { addTo } from '../base/lists';
import { relativePath, requestFor } from '../base/paths';
import { type Steps, wait } from '../base/steps';
import { callUser } from '../files/user-code';
import type { Injector, InjectorContext, Resource } from '../options/types';
import { trace } from '../project/log';
import type { SheetReader } from '../read/sheet-reader';
import { shiftFor } from '../syntax/shifts';
import { isLocal, moveText } from '../syntax/urls';
import { linksIn } from '../syntax/written-imports';
import type { Dialect } from './dialect';
import { NO_PREAMBLE, preambleOf } from './preamble';
import { isObject } from '../options/schema';
import { type ResourceFile, resourcesFor } from './resources';

const CSS_HEAD =
  /^(?:\s|\/\*[^]*?\*\/|@(?:charset|import|layer)\b(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;{"'(])*;)*/i;

/**
 * Pastes in the host's `additionalData`, and the resources that are not in the preamble, which the compiler imports.
 * Plain CSS has no dialect.
 */
export function* inject(reader: SheetReader, dialect: Dialect | undefined, source: string): Steps<string> {
  const { project, file, family } = reader;
  const all = resourcesFor(project, file, family);
  const resources = dialect ? all : upToImporter(reader, all);
  const { tokens, before, after } = dialect ? preambleOf(reader, dialect) : NO_PREAMBLE;
  if (tokens.size > 0)
    trace(project, 'inject', () => `${relativePath(project.root, file)} gets ${tokens.size} tokens`);
  for (const resource of resources) {
    trace(
      project,
      'inject',
      () => `${relativePath(project.root, file)} gets ${relativePath(project.root, resource.file)}`,
    );
  }

  // The rest are imported, which keeps their own lines and folders.
  const pasted = resources.filter((resource) => ![...before, ...after].includes(resource.file));
  let text = yield* addHostData(reader, source);
  for (const [injector, group] of byInjector(pasted)) text = yield* paste(reader, text, injector, group);
  return text;
}

/** A CSS file that a resource needs gets only the resources before that one, or it would import itself. */
function upToImporter(reader: SheetReader, resources: ResourceFile[]): ResourceFile[] {
  const neededBy = (resource: string): Set<string> =>
    reader.project.cache.get(`needed by ${resource}`, () => {
      const other = reader.another(resource);
      const files = new Set([resource]);
      for (const file of files) {
        for (const request of linksIn(other.read(file)).filter(isLocal)) {
          const found = other.locate(request, file, 'css');
          if (found && familyOf(found) === 'css') files.add(found);
        }
      }
      return files;
    });
  const index = resources.findIndex(({ file }) => neededBy(file).has(reader.file));
  return index < 0 ? resources : resources.slice(0, index);
}

function* addHostData(reader: SheetReader, source: string): Steps<string> {
  const given = reader.family === 'css' ? undefined : reader.options.additionalData;
  // Vite has a text for each extension.
  const data = isObject(given) ? given[extensionOf(reader.file) ?? ''] : given;
  if (typeof data === 'string')
    return reader.prepend(
      reader.file,
      data + (isIndented(reader.file) || data.includes('//') ? '\n' : ' '),
      source,
    );
  if (typeof data !== 'function') return source;
  return yield* rewrite(reader, source, '"additionalData"', () => data(source, contextOf(reader)) as string);
}

/** The part of a loader's context that a user's function gets, on every host. */
function contextOf(reader: SheetReader): InjectorContext {
  const { file, project } = reader;
  return {
    resource: file,
    resourcePath: file,
    resourceQuery: '',
    context: path.dirname(file),
    rootContext: project.root,
    mode: project.host.production ? 'production' : 'development',
    addDependency: (other) => void reader.noteSearch(path.resolve(project.root, other), []),
  };
}

function byInjector(resources: ResourceFile[]): Map<Injector, ResourceFile[]> {
  const groups = new Map<Injector, ResourceFile[]>();
  for (const resource of resources) addTo(groups, resource.group.injector, resource);
  return groups;
}

function* paste(
  reader: SheetReader,
  source: string,
  injector: Injector,
  files: ResourceFile[],
): Steps<string> {
  const resources = files.map(({ file, group }): Resource => {
    const text = reader.read(file);
    const move = (request: string): string =>
      requestFor(path.dirname(reader.file), path.resolve(path.dirname(file), request));
    return { file, content: group.resolveUrl ? moveText(text, file, move) : text };
  });
  if (typeof injector === 'function') {
    const what = `the injector of ${path.basename(files[0]?.file ?? '')}`;
    return yield* rewrite(reader, source, what, () => injector.call(contextOf(reader), source, resources));
  }
  const block = resources.map(({ content }) => `${content}\n`).join('');
  if (reader.family !== 'css')
    return injector === 'append' ? `${source}\n${block}` : reader.prepend(reader.file, block, source);

  // CSS ignores an @import that follows a rule.
  const heads = resources.map(
    ({ content }) => CSS_HEAD.exec(content)?.[0].replace(/@charset[^;]*;/i, '') ?? '',
  );
  const bodies = resources.map(({ content }) => `${content.replace(CSS_HEAD, '')}\n`).join('');
  const head = CSS_HEAD.exec(source)?.[0].trimEnd() ?? '';
  const inserted = heads.join('') + (injector === 'prepend' ? bodies : '');
  reader.shift(reader.file, shiftFor(inserted, head.split('\n').length - 1));
  return head + inserted + source.slice(head.length) + (injector === 'append' ? `\n${bodies}` : '');
}

/** Lets a user's function rewrite the sheet. Lines stay true as long as it leaves the sheet's text in one piece. */
function* rewrite(
  reader: SheetReader,
  source: string,
  what: string,
  change: () => string | Promise<string>,
): Steps<string> {
  let text: unknown;
  try {
    text = yield* wait(what, callUser(change));
  } catch (cause) {
    throw reader.error(
      cause instanceof StyleError ? cause.reason : `${what} failed: ${messageOf(cause)}`,
      { file: reader.file },
      cause,
    );
  }
  if (typeof text !== 'string') throw reader.error(`${what} must return a string.`, { file: reader.file });
  const at = text.indexOf(source);
  if (at > 0) reader.shift(reader.file, shiftFor(text.slice(0, at)));
  return text;
}
