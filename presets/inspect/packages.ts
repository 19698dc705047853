/** Looks into an installed package for the sheets that its scripts import, and the classes that they render. */
import { SCRIPT, SHEET } from '../core/base/languages';
import { isRelative } from '../core/base/paths';
import { readBytes } from '../core/files/ask';
import { packageNameOf } from '../core/files/packages';
import { FRAMEWORKS } from '../core/names/package-sheets';
import type { Project } from '../core/project/project';
import { resolveFile } from '../core/resolve/resolver';
import { requestsInScript } from '../core/syntax/written-imports';
import type { Use } from './entries';
import { usesIn } from './pages';
import { wordsIn } from './words';

/** An icon set has thousands of files. The nearest come first. */
const MOST_FILES = 2000;
const RENDERED = /(\bclass(?:Name)?["']?\s*[:=](?!=)[^"'`;,\n]{0,40}["'`])([^"'`\n]*)/g;

export interface PackageEntry {
  name: string;
  scripts: string[];
  sheets: string[];
  uses: Use[];
}

/** `entry` is the script that the project imports. */
export function readPackage(project: Project, entry: string): PackageEntry {
  const name = packageNameOf(entry) ?? '';
  const scripts = new Set(FRAMEWORKS.includes(name) ? [] : [entry]);
  const found: PackageEntry = { name, scripts: [], sheets: [], uses: [] };
  for (const script of scripts) {
    const { files, uses } = readScript(project, script, name);
    found.scripts.push(script);
    found.uses.push(...uses);
    for (const file of files) {
      if (SHEET.test(file)) found.sheets.push(file);
      else if (SCRIPT.test(file) && scripts.size < MOST_FILES) scripts.add(file);
    }
  }
  return found;
}

function readScript(project: Project, from: string, taker: string): { files: string[]; uses: Use[] } {
  return project.cache.get(`inspect package ${from}`, () => {
    const text = readBytes(from, 'package').toString();
    const words = [...text.matchAll(RENDERED)].flatMap(({ 1: before = '', 2: value = '', index }) =>
      wordsIn(value, index + before.length),
    );
    return {
      files: requestsInScript(text)
        .filter((request) => isRelative(request) || SHEET.test(request))
        .flatMap((request) => resolveFile(project, { request, from, kind: 'script' }) ?? []),
      uses: usesIn(from, text)(words, 'package', false).map((use) => ({ ...use, taker })),
    };
  });
}
