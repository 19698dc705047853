/** `check`'s findings as diagnostics, and their fixes as code actions. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { asMistake, StyleError } from '../../core/base/errors';
import { addTo } from '../../core/base/lists';
import { isInside } from '../../core/base/paths';
import { runAsync } from '../../core/base/steps';
import { isFile, readBytes } from '../../core/files/ask';
import { listSources } from '../../core/names/sources';
import type { Project } from '../../core/project/project';
import { GLOBALS_FILE, printGlobals, storedGlobals } from '../../core/project/scope-globals';
import type { ClassIndex } from '../../inspect/class-index';
import { spanAt } from '../../inspect/editing/edits';
import { projectFolderOf } from '../../inspect/project-folder';
import { findAll, RULES } from '../../inspect/rules';
import { distinctFindings, type Finding } from '../../inspect/rules/finding';
import { findingOf } from '../../inspect/rules/invalid';
import { linksOfText } from '../../inspect/scripts/read-links';
import type { Answers, Question } from '../messages';
import { rangeOf, type Reading } from './reading';
import { workspaceEdit } from './rename';

const known = new WeakMap<ClassIndex, Finding[]>();

/** An open file gets all its findings, and any other its errors. */
export async function check(reading: Reading, { readsDisk }: Question): Promise<Answers['check']> {
  const byFile = new Map<string, Finding[]>();
  for (const finding of await findingsOf(reading, readsDisk))
    if (finding.severity === 'error' || reading.texts.has(finding.file)) addTo(byFile, finding.file, finding);
  return [...byFile].flatMap(([file, findings]) => {
    // A project inside this one has options of its own, and one outside has uses that this one does not see.
    const isOwn = projectFolderOf(file, [reading.folder]) === reading.folder;
    const isNested = !isOwn && isInside(reading.folder, file) && !file.includes('node_modules');
    const shown = findings.filter(({ kind }) => isOwn || (kind === 'invalid' && !isNested));
    return shown.length > 0
      ? [{ file, diagnostics: shown.map((finding) => diagnosticOf(reading, finding)) }]
      : [];
  });
}

/** What one script and its own sheets show, for as long as the whole project is being read. */
export async function checkNear(reading: Reading, { file }: Question): Promise<Diagnostic[]> {
  if (reading.halfTyped.has(file)) return [];
  const { script, index } = await reading.alone(file);
  const { project } = index;
  const found = await runAsync(findAll(index, script));
  // Any plain sheet may define the word, in full or by its last part, as in `&-item`.
  const mayBeDefined = ({ line, column }: Finding): boolean => {
    const { word = '' } =
      script.uses.find(({ place }) => place.line === line && place.column === column) ?? {};
    const part = /[-_][^-_]+$/.exec(word)?.[0] ?? word;
    return listSources(project).sheets.some(
      (sheet) => !project.isModuleByName(sheet) && readBytes(sheet).includes(part),
    );
  };
  return found
    .filter((finding) => finding.kind === 'missing' || (finding.kind === 'typo' && !mayBeDefined(finding)))
    .map((finding) => diagnosticOf(reading, finding));
}

export async function fix(reading: Reading, { file, range, createsFiles }: Question): Promise<CodeAction[]> {
  const findings = await findingsOf(reading, false);
  return findings.flatMap((finding) => {
    const diagnostic = finding.file === file && diagnosticOf(reading, finding);
    if (!diagnostic || !range || !overlap(diagnostic.range, range)) return [];
    const action = (title: string, edit: WorkspaceEdit): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      edit,
    });
    const own = (finding.fixes?.(reading.textOf(file)) ?? []).map(({ title, edits }, at) => ({
      ...action(title, workspaceEdit(reading, [[file, edits]])),
      isPreferred: at === 0 && finding.suggestion !== undefined,
    }));
    const name = finding.keepsGlobal;
    const listing = name && keepGlobal(reading, reading.live.openStable(), name, createsFiles);
    return listing ? [...own, action(`Keep "${name}" global, in ${GLOBALS_FILE}`, listing)] : own;
  });
}

async function findingsOf(reading: Reading, readsDisk = true): Promise<Finding[]> {
  let index: ClassIndex;
  try {
    index = await reading.whole(readsDisk);
  } catch (error) {
    return [findingOf(asMistake(error), reading.folder)];
  }
  if (!known.has(index)) {
    const hasShortNames = reading.live.open().usesShortNames;
    const all = (await reading.run(findAll(index))).filter(
      ({ file, kind }) => !reading.halfTyped.has(file) && !(hasShortNames && RULES[kind]?.needsLongNames),
    );
    const errors = [...reading.halfTyped].flatMap((file) =>
      syntaxErrorIn(index.project, file, reading.textOf(file)),
    );
    known.set(index, distinctFindings([...all, ...errors]));
  }
  return known.get(index) ?? [];
}

/** As in `check`, none for a script that has nothing to do with sheets. */
function syntaxErrorIn(project: Project, file: string, text: string): Finding[] {
  try {
    linksOfText(project, file, text);
    return [];
  } catch (error) {
    return error instanceof StyleError ? [findingOf(error, project.root)] : [];
  }
}

function diagnosticOf(reading: Reading, finding: Finding): Diagnostic {
  const { kind, severity, message } = finding;
  let range = Range.create(0, 0, 0, 0);
  try {
    const text = reading.textOf(finding.file);
    if (finding.line) range = rangeOf(text, spanAt(text, finding));
  } catch {
    // That the file cannot be read is what the finding says.
  }
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'scoped-styles',
    code: kind,
    message,
    ...(RULES[kind]?.isUnnecessary && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

function keepGlobal(
  reading: Reading,
  project: Project,
  name: string,
  createsFiles?: boolean,
): WorkspaceEdit | undefined {
  const file = path.join(project.root, GLOBALS_FILE);
  const stored = storedGlobals(project);
  const text = printGlobals(
    [...(stored?.classes ?? []), [name, 'named by code that is not mapped']],
    stored?.others,
  );
  if (stored) return workspaceEdit(reading, [[file, [{ start: 0, end: stored.text.length, text }]]]);
  if (!createsFiles || isFile(file)) return undefined;
  const uri = pathToFileURL(file).href;
  const edits = [{ range: Range.create(0, 0, 0, 0), newText: text }];
  return {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits },
    ],
  };
}

function overlap(one: Range, other: Range): boolean {
  const isBefore = ({ end }: Range, { start }: Range): boolean =>
    (end.line - start.line || end.character - start.character) < 0;
  return !isBefore(one, other) && !isBefore(other, one);
}
