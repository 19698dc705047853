/** Has Less find and read files through the preset, but for those that a user's plugin takes. */
import path from 'node:path';
import { StyleError } from '../../base/errors';
import { relativePath } from '../../base/paths';
import { findPackage } from '../../files/packages';
import { startPlugin } from '../../files/user-code';
import type { SheetReader } from '../../read/sheet-reader';
import { loadFile, loadPlugin, REMOTE } from './load';
import { RESOURCE } from './preamble';
import type { FileManager, ImportManager, Less, LessPlugin, PluginManager, Tree } from './types';

/** Less asks the latest file manager first, so the user's plugins go between these two. `waits` says whether Less may. */
export function importPlugins(reader: SheetReader, waits: boolean): [first: LessPlugin, last: LessPlugin] {
  let importer = reader.file;
  let isPlugin = false;
  let runsScripts = false;
  const own = new Set<FileManager>();

  function startScript(): void {
    runsScripts = true;
    reader.track(startPlugin);
  }

  /** Where the host runs Less, nothing of ours surrounds the whole of it. So each part that runs a user's script is watched. */
  function withScripts<T>(work: () => T): T {
    return reader.runCompiler(() => (startScript(), work()));
  }

  function addManager(less: Less, plugins: PluginManager, supports: (request: string) => boolean): void {
    const load = (request: string): object => {
      try {
        return reader.guard(() => (isPlugin ? loadPlugin : loadFile)(reader, request, importer));
      } catch (error) {
        return { type: 'File', message: (error as Error).message };
      }
    };
    const manager = Object.assign(new less.FileManager(), {
      // Less asks `supports` for imports, also synchronous ones, and `supportsSync` for `data-uri()`.
      supports,
      supportsSync(request: string, folder: string) {
        const isFound = reader.noteSearch(request, [folder, ...reader.loadPaths, '.']);
        const installed = !isFound && reader.track(() => findPackage(request, reader.project.root));
        if (installed) reader.noteSearch(installed, []);
        return false;
      },
      loadFileSync: load,
      // Less's own versions read paths as URLs, and stop at a `#`.
      getPath: (file: string) => path.dirname(file) + path.sep,
      pathDiff: (folder: string, base: string) => relativePath(base, folder).replace(/.$/, '$&/'),
    });
    own.add(manager);
    plugins.addFileManager(manager);
  }

  /** A file manager is told only the importer's folder, and a redirect's `issuer` needs the file. */
  function watch(less: Less, plugins: PluginManager, imports: ImportManager): void {
    const push = imports.push.bind(imports);
    const fileOf = ({ filename }: { filename: string }): string =>
      path.resolve(path.dirname(reader.file), filename);
    imports.push = (...args) => {
      const [request, , info] = args;
      const asked = waits && !request.startsWith(RESOURCE) && reader.askHost(request, fileOf(info), 'less');
      const go = (): void =>
        reader.forHost && args[3].isPlugin ? withScripts(() => load(...args)) : load(...args);
      if (asked) asked.then(go).catch(args[4]);
      else go();
    };
    const load: ImportManager['push'] = (request, tryExtension, info, options, done) => {
      [importer, isPlugin] = [fileOf(info), Boolean(options.isPlugin)];
      if (isPlugin) startScript();
      const args = [request, info.currentDirectory, imports.context, less.environment] as const;
      const manager = plugins.getFileManagers().findLast((each) => each.supports(...args)) as FileManager;
      // Less waits by default, so that is all that a plugin's manager is sure to do right.
      imports.context.syncImport = own.has(manager) || !waits;
      if (own.has(manager) || waits || isPlugin || loadsAtOnce(() => manager.loadFileSync?.(...args)))
        return push(request, tryExtension, info, options, done);
      reader.hookError = new StyleError(
        `a Less plugin loads "${request}" asynchronously, but compileSync, Jest, Node and Babel cannot wait. Import the files by name, or make them resources.`,
        { root: reader.project.root, file: reader.file },
      );
      done(new Error('cannot wait'));
    };
  }

  const install = (less: Less, plugins: PluginManager): void => {
    const watched = new Set<ImportManager>();
    plugins.addPreProcessor({
      process(text, { imports }) {
        if (!watched.has(imports)) watch(less, plugins, imports);
        watched.add(imports);
        if (reader.options.javascriptEnabled && text.includes('`')) startScript();
        return text;
      },
    });
    const run = (root: Tree): void => {
      const evaluate = root.eval.bind(root);
      if (runsScripts) root.eval = (context) => withScripts(() => evaluate(context));
    };
    if (reader.forHost) plugins.addVisitor({ isPreEvalVisitor: true, run });
    addManager(less, plugins, (request) => !(reader.forHost && REMOTE.test(request)));
  };
  return [
    { install },
    { install: (less, plugins) => addManager(less, plugins, (request) => request.startsWith(RESOURCE)) },
  ];
}

function loadsAtOnce(load: () => unknown): boolean {
  try {
    const loaded = load() as { filename?: string; error?: unknown } | undefined;
    if (loaded instanceof Promise) loaded.catch(() => {});
    return Boolean(loaded?.filename ?? loaded?.error);
  } catch (error) {
    // Less reports a file that is missing.
    return !(error instanceof TypeError);
  }
}
