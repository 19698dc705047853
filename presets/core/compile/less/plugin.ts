import path from 'node:path';
import { digest } from '../../base/hash';
import { staticFile } from '../../base/own-package';
import { relativePath } from '../../base/paths';
import { readText } from '../../files/text';
import type { SheetReader } from '../../read/sheet-reader';
import { notFound, resolveFile } from '../../resolve/resolver';
import { cssString } from '../../syntax/urls';
import { preambleOf } from '../../theme/preamble';
import { LESS } from './dialect';
import { RESOURCE, withoutDefaults } from './preamble';
import type { ImportManager, Less, LoadedFile, PluginManager } from './types';

/** Has Less find and read every file through the preset. */
export function installPlugin(reader: SheetReader, less: Less, plugins: PluginManager): void {
  let importer = reader.file;
  let isPlugin = false;
  let watched: ImportManager | undefined;
  // A file manager is told only the importer's folder, and a redirect's `issuer` needs the file.
  plugins.addPreProcessor({
    process(text, { imports }) {
      if (imports === watched) return text;
      const push = (watched = imports).push.bind(imports);
      imports.push = (request, tryExtension, info, options, done) => {
        [importer, isPlugin] = [info.filename, Boolean(options.isPlugin)];
        push(request, tryExtension, info, options, done);
      };
      return text;
    },
  });

  const load = (request: string): object => {
    try {
      return reader.guard(() => (isPlugin ? loadPlugin : loadFile)(reader, request, importer));
    } catch (error) {
      return { type: 'File', message: (error as Error).message };
    }
  };
  plugins.addFileManager(
    Object.assign(new less.FileManager(), {
      // Less asks `supports` for imports, also synchronous ones, and `supportsSync` for `data-uri()`.
      supports: () => true,
      supportsSync: () => false,
      loadFileSync: load,
      // Less's own versions read paths as URLs, and stop at a `#`.
      getPath: (file: string) => path.dirname(file) + path.sep,
      pathDiff: (folder: string, base: string) => relativePath(base, folder).replace(/.$/, '$&/'),
    }),
  );
}

function loadPlugin({ project }: SheetReader, request: string, from: string): LoadedFile {
  const spellings = [`./${request}`, request, `less-plugin-${request}`];
  const file = spellings
    .map((spelling) => resolveFile(project, { request: spelling, from, kind: 'script' }))
    .find(Boolean);
  if (!file) throw new Error(notFound(request));
  return { filename: file, contents: readText(file, project.root) };
}

function loadFile(reader: SheetReader, request: string, importer: string): LoadedFile {
  if (/^(https?:)?\/\//.test(request)) {
    if (request.endsWith('.less'))
      throw new Error(`a build does not download "${request}". Install it or copy it.`);
    // Such as a font service's sheet, which is for the browser to load.
    return {
      filename: `${staticFile('empty.css')}?${digest(request)}`,
      contents: `@import (css) url(${cssString(request)});`,
    };
  }
  const { before, after, names } = preambleOf(reader, LESS);
  const file = request.startsWith(RESOURCE)
    ? [...before, ...after][parseInt(request.slice(RESOURCE.length))]
    : reader.locate(request, importer);
  if (file === undefined) throw new Error(notFound(request));
  if (file === false) return { filename: staticFile('empty.css'), contents: '' };
  const text = reader.read(file);
  const isDefault = names.size > 0 && reader.isInstalled(file) && ![...before, ...after].includes(file);
  return { filename: file, contents: isDefault ? withoutDefaults(text, file, names) : text };
}
