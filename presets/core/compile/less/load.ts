import path from 'node:path';
import { digest } from '../../base/hash';
import { staticFile } from '../../base/own-package';
import { isFile } from '../../files/ask';
import { readCode } from '../../files/text';
import type { SheetReader } from '../../read/sheet-reader';
import { notFound, resolveFile } from '../../resolve/resolver';
import { cssString } from '../../syntax/urls';
import { preambleOf } from '../../theme/preamble';
import { LESS } from './dialect';
import { RESOURCE, withoutDefaults } from './preamble';
import type { LoadedFile } from './types';

export const REMOTE = /^(https?:)?\/\//;

export function loadPlugin({ project }: SheetReader, request: string, from: string): LoadedFile {
  const spellings = [`./${request}`, request, `less-plugin-${request}`];
  const file = spellings
    .map((spelling) => resolveFile(project, { request: spelling, from, kind: 'script' }))
    .find(Boolean);
  if (!file) throw new Error(notFound(request));
  return { filename: file, contents: readCode(file, project.root) };
}

export function loadFile(reader: SheetReader, request: string, importer: string): LoadedFile {
  if (REMOTE.test(request)) {
    if (request.endsWith('.less'))
      throw new Error(`a build does not download "${request}". Install it or copy it.`);
    // Such as a font service's sheet, which is for the browser to load.
    return {
      filename: `${staticFile('empty.css')}?${digest(request)}`,
      contents: `@import (css) url(${cssString(request)});`,
    };
  }
  const { before, after } = preambleOf(reader, LESS);
  const resources = [...before, ...after];
  const file = request.startsWith(RESOURCE)
    ? resources[parseInt(request.slice(RESOURCE.length))]
    : reader.locate(
        request,
        importer,
        'less',
        reader.foundByHost(request, importer) ?? findAsLess(reader, request, importer),
      );
  if (file === undefined) throw new Error(notFound(request));
  if (file === false) return { filename: staticFile('empty.css'), contents: '' };
  const written = reader.read(file);
  const text = reader.forHost?.(file, written) ?? written;
  const isPackage = reader.isForeign(file) && !resources.includes(file);
  return { filename: file, contents: isPackage ? withoutDefaults(reader, file, text) : text };
}

/** Less's own rules. Its last folder is the working one, which is the root in a build. */
function findAsLess(reader: SheetReader, request: string, importer: string): string | undefined {
  const name = /\.[a-z]*$/.test(request) ? request : `${request}.less`;
  const folders = [reader.folderOf(importer), ...reader.loadPaths, reader.project.host.root];
  return folders.map((folder) => path.resolve(folder, name)).find(isFile);
}
