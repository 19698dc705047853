import path from 'node:path';
import { SCRIPT, SHEET, SHEET_EXTENSIONS } from '../base/languages';
import { isInstalled } from '../base/paths';
import { listFolder, readBytes, realPath } from '../files/ask';
import type { Project } from '../project/project';
import { resolveFile } from '../resolve/resolver';

const OUTPUT_FOLDERS = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static']);
/** What Next's build, its export and Create React App's build hold, wherever an option puts them. */
const OUTPUT_MARKS = new Set(['build-manifest.json', '_next', 'asset-manifest.json']);
const MARKUP = /\.(html?|ejs|hbs|svg|mdx?|vue)$/i;
const PACKAGE_SHEET = new RegExp(`["']([^"'\\n.][^"'\\n]*\\.(?:${SHEET_EXTENSIONS.join('|')}))["']`, 'gi');

export interface Sources {
  sheets: string[];
  scripts: string[];
  /** Pages and pictures, which may name classes too. */
  markup: string[];
  folders: string[];
}

/** The project's own files, in an order that is the same on every system. */
export function listSources({ root, host }: Pick<Project, 'root' | 'host'>): Sources {
  const sources: Sources = { sheets: [], scripts: [], markup: [], folders: [] };
  const outputs = host.outputs?.map(realPath) ?? [];
  const visit = (folder: string): void => {
    const entries = listFolder(folder);
    if (folder !== root && entries.some(({ name }) => OUTPUT_MARKS.has(name))) return;
    if (folder !== root) sources.folders.push(folder);
    const isPackage = folder === root || entries.some(({ name }) => name === 'package.json');
    for (const { name, type } of entries) {
      const file = path.join(folder, name);
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (type === 'folder') {
        if (!outputs.includes(file) && !(isPackage && OUTPUT_FOLDERS.has(name))) visit(file);
      } else if (type === 'file' && SHEET.test(file)) sources.sheets.push(file);
      else if (type === 'file' && SCRIPT.test(file) && !/\.d\.[cm]?ts$/.test(file))
        sources.scripts.push(file);
      else if (type === 'file' && MARKUP.test(file)) sources.markup.push(file);
    }
  };
  visit(root);
  return sources;
}

/** Installed sheets that scripts import, whose classes a short name must not equal. */
export function packageSheets(project: Project, scripts: string[]): string[] {
  const sheets = scripts.flatMap((from) =>
    Array.from(readBytes(from).toString().matchAll(PACKAGE_SHEET), ([, request = '']) =>
      resolveFile(project, { request, from, kind: 'script' }),
    ),
  );
  return [...new Set(sheets)].filter((file): file is string => !!file && isInstalled(project.root, file));
}
