import path from 'node:path';
import { SCRIPT, SHEET } from '../base/languages';
import { isInside, relativePath } from '../base/paths';
import { listFolder, realPath } from '../files/ask';
import type { Project } from '../project/project';

const OUTPUT_FOLDERS = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static']);
const OUTPUT_MARK = {
  name: '.scoped-styles-output',
  text: 'This folder holds a build, so scoped-style-presets counts no short names from it.\n',
};
/** Beside the preset's own mark: what Next's build, its export and Create React App's build hold, wherever an option puts them. */
const OUTPUT_MARKS = new Set([OUTPUT_MARK.name, 'build-manifest.json', '_next', 'asset-manifest.json']);
/** Files that import sheets as scripts do, and that the preset does not rewrite. */
export const COMPONENT = /\.(vue|svelte|astro|mdx)$/i;
const MARKUP = /\.(html?|ejs|hbs|svg|mdx?|vue|svelte|astro)$/i;

export interface Sources {
  sheets: string[];
  scripts: string[];
  /** Pages and pictures, which may name classes too. */
  markup: string[];
  folders: string[];
}

/** The file that a build must leave in `folder`, so that one into another folder counts the same short names. */
export function outputMark(project: Project, folder: string): typeof OUTPUT_MARK | undefined {
  if (!project.usesShortNames || !isInside(project.root, folder)) return undefined;
  const steps = relativePath(project.root, folder).split('/');
  const isSkipped =
    OUTPUT_FOLDERS.has(steps[0] ?? '') || steps.some((step) => /^(\.|node_modules$|$)/.test(step));
  return isSkipped ? undefined : OUTPUT_MARK;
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
      else if (type === 'file' && SCRIPT.test(file) && !/\.d\.(\w+\.)?[cm]?ts$/.test(file))
        sources.scripts.push(file);
      else if (type === 'file' && MARKUP.test(file)) sources.markup.push(file);
    }
  };
  visit(root);
  return sources;
}
