/** `check`'s findings for the text that a linter has. A run reads its project once, and then only each script and its sheets. */
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { formatPlace, StyleError, unlessBroken } from '../core/base/errors';
import { memo } from '../core/base/lists';
import { isInstalled } from '../core/base/paths';
import { runSync } from '../core/base/steps';
import { realPath } from '../core/files/ask';
import { recordSteps } from '../core/files/inputs';
import { decode, readText } from '../core/files/text';
import type { Project } from '../core/project/project';
import { ClassIndex } from '../inspect/class-index';
import { LiveIndex } from '../inspect/live-index';
import { projectFolderOf } from '../inspect/project-folder';
import { ProjectReader, type ScriptEntry } from '../inspect/project-reader';
import { findAll } from '../inspect/rules';
import { distinctFindings, type Finding } from '../inspect/rules/finding';
import { findingOf } from '../inspect/rules/invalid';
import { scriptOf } from '../inspect/scripts/last-script';
import { linksOfText } from '../inspect/scripts/read-links';
import { readScript } from '../inspect/scripts/read-script';
import { usesOfScript } from '../inspect/scripts/read-strings';
import type { ReadSheet } from '../inspect/sheets/read-sheet';

export interface Verdict {
  /** The text that the places are in. */
  text: string;
  findings: Finding[];
  /** Why some classes could not be checked. */
  failures: Finding[];
}

/** Looking for changes takes at most one part in this many of a run. A small project gets a look for each script. */
const LOOK_SHARE = 20;
const FEW_SCRIPTS = 50;
/** The scripts of a run follow each other faster than a person could edit what they share. */
const AT_ONCE_MS = 100;

let last: { key: string; file: string; until: number; folder?: string } | undefined;
const linted = new Map<string, LintedProject>();

export function verdictOn(given: string, source: string, cwd: string): Verdict {
  const file = realPath(given);
  const folder = folderOf(file, cwd);
  const verdict: Verdict = { text: '', findings: [], failures: [] };
  if (!folder || isInstalled(folder, file)) return verdict;
  try {
    verdict.text = decode(source, file, folder);
    return memo(linted, folder, () => new LintedProject(folder)).judge(file, verdict.text);
  } catch (error) {
    if (!(error instanceof StyleError)) throw error;
    return { ...verdict, failures: [failureOf(error, folder, { file })] };
  }
}

function folderOf(file: string, cwd: string): string | undefined {
  const key = `${cwd}\0${path.dirname(file)}`;
  const isKnown = last?.key === key && last.file !== file && performance.now() < last.until;
  if (!last || !isKnown)
    last = {
      key,
      file,
      until: performance.now() + AT_ONCE_MS,
      folder: projectFolderOf(file, [realPath(cwd)]),
    };
  return last.folder;
}

class LintedProject {
  private readonly live: LiveIndex;
  private index?: ClassIndex;
  private due = 0;
  private passEnds = 0;
  /** The scripts since the last look, with their texts. One that comes again as it was starts a new run. */
  private readonly seen = new Map<string, string>();

  constructor(folder: string) {
    this.live = new LiveIndex(folder);
  }

  judge(file: string, text: string): Verdict {
    const isInRun = !this.seen.has(file) && performance.now() < this.passEnds;
    let index = this.current(file, text);
    const { project } = index;
    if (!isInRun || index.entries.scripts.size <= FEW_SCRIPTS) {
      project.cache.startPass();
      this.passEnds = performance.now() + AT_ONCE_MS;
    }
    const script = entryOf(project, file, text);
    const near = runSync(new ProjectReader(project).around(script));
    const hasOwnSheets = (): boolean =>
      [...near.sheets].every(([key, sheet]) => isSame(sheet, index.entries.sheets.get(key)));
    // Either one of them has changed, or the linter's text has an import that the file lacks.
    if (!hasOwnSheets() && this.live.isStale()) index = this.read();
    if (!hasOwnSheets())
      index = new ClassIndex({
        ...index.entries,
        sheets: new Map([...index.entries.sheets, ...near.sheets]),
      });

    const findings = runSync(recordSteps(this.live.inputs, findAll(index, script)));
    const failures = near.problems.map(({ error }) => {
      const named = script.imports.filter(({ role }) => role !== 'global');
      const imported = named.find((each) => each.file && !index.sheetOf(each)) ?? named[0];
      return failureOf(error, project.root, imported?.place ?? { file });
    });
    return { text, findings, failures: distinctFindings(failures) };
  }

  private current(file: string, text: string): ClassIndex {
    const isDue = this.seen.get(file) === text || performance.now() > this.due;
    if (this.index && (isDue || this.index.entries.scripts.size <= FEW_SCRIPTS)) {
      const start = performance.now();
      if (this.live.isStale()) this.index = undefined;
      this.seen.clear();
      this.due = performance.now() + (performance.now() - start) * LOOK_SHARE;
    }
    this.seen.set(file, text);
    return this.index ?? this.read();
  }

  private read(): ClassIndex {
    const steps = this.live.walk();
    return (this.index = runSync(recordSteps(this.live.inputs, steps)));
  }
}

function entryOf(project: Project, file: string, text: string): ScriptEntry {
  if (unlessBroken(() => readText(file, project.root)) === text) return readScript(project, file);
  return {
    ...linksOfText(project, file, text),
    // The linter's parser may know a syntax that ours does not. If the script has to do with sheets, its links have said so.
    uses: unlessBroken(() => usesOfScript(scriptOf(project, file, text))) ?? [],
    requests: new Map(),
    sheetNames: [],
  };
}

/** By content, since a sheet whose plugins hide their inputs is compiled again each time. */
function isSame(sheet: ReadSheet, other: ReadSheet | undefined): boolean {
  return sheet === other || (sheet.css === other?.css && isDeepStrictEqual(sheet.exports, other.exports));
}

/** An error in another file is shown at `place`, since a linter reports only in the script. */
function failureOf(
  error: StyleError,
  root: string,
  place: Pick<Finding, 'file' | 'line' | 'column'>,
): Finding {
  const finding = findingOf(error, root);
  if (finding.file === place.file) return finding;
  const where = error.place ? `${formatPlace(root, error.place)}: ` : '';
  return {
    ...finding,
    line: 1,
    column: 1,
    ...place,
    cause: undefined,
    message: `classes cannot be checked. ${where}${finding.message}`,
  };
}
