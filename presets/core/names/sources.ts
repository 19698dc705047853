import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../base/hash';
import { SCRIPT, SHEET, SHEET_EXTENSIONS } from '../base/languages';
import { isInstalled, relativePath } from '../base/paths';
import { isFile } from '../files/stat';
import type { Project } from '../project/project';
import { resolveFile } from '../resolve/resolver';

const OUTPUT_FOLDERS = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static']);
const PACKAGE_SHEET = new RegExp(`["']([^"'\\n.][^"'\\n]*\\.(?:${SHEET_EXTENSIONS.join('|')}))["']`, 'gi');

export interface Sources {
  sheets: string[];
  scripts: string[];
  folders: string[];
}

/** The project's own files, in an order that is the same on every system. */
export function listSources({ root }: Project): Sources {
  const sources: Sources = { sheets: [], scripts: [], folders: [] };
  const visit = (folder: string): void => {
    const entries = fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    // Next marks its output, wherever `distDir` puts it.
    if (folder !== root && entries.some(({ name }) => name === 'build-manifest.json')) return;
    if (folder !== root) sources.folders.push(folder);
    const isPackage = folder === root || entries.some(({ name }) => name === 'package.json');
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) {
        if (!isPackage || !OUTPUT_FOLDERS.has(entry.name)) visit(file);
      } else if (entry.isFile() && SHEET.test(file)) sources.sheets.push(file);
      else if (entry.isFile() && SCRIPT.test(file) && !/\.d\.[cm]?ts$/.test(file)) sources.scripts.push(file);
    }
  };
  visit(root);
  return sources;
}

/** Installed sheets that scripts import, whose classes a short name must not equal. */
export function packageSheets(project: Project, scripts: string[]): string[] {
  const sheets = scripts.flatMap((from) =>
    Array.from(fs.readFileSync(from, 'utf8').matchAll(PACKAGE_SHEET), ([, request = '']) =>
      resolveFile(project, { request, from, kind: 'script' }),
    ),
  );
  return [...new Set(sheets)].filter((file): file is string => !!file && isInstalled(project.root, file));
}

/** Changes with anything that can move a short name. It parses nothing, so a config may call it. */
export function sourcesDigest(project: Project): string {
  const { sheets, scripts } = listSources(project);
  const files = [...sheets, ...packageSheets(project, scripts)].filter(isFile);
  return digest(files.map((file) => relativePath(project.root, file) + digest(fs.readFileSync(file))).join());
}
