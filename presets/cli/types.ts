import fs from 'node:fs';
import path from 'node:path';
import { watch } from 'chokidar';
import { messageOf } from '../core/base/errors';
import { isInside, isInstalled } from '../core/base/paths';
import { mapSteps } from '../core/base/steps';
import { count } from '../core/base/words';
import { isGenerated, isOutdated } from '../core/files/generated';
import { Inputs, record, recordAsync } from '../core/files/inputs';
import { writeWhole } from '../core/files/write';
import type { Project } from '../core/project/project';
import { ProjectReader } from '../inspect/project-reader';
import { declarationFiles, labelFiles } from './declarations';
import { Findings } from './findings';
import { withProgress } from './terminal';
import { OUTPUT, TypeLayout } from './type-layout';

const SETTLE_MS = 50;

/** Gives whether all is well. With `onlyCheck` it changes no file. */
export async function writeTypes(
  project: Project,
  { onlyCheck, outDir }: { onlyCheck?: boolean; outDir?: string },
  inputs = new Inputs(),
): Promise<boolean> {
  const { root } = project;
  const findings = new Findings(root);
  const modules = findModules(project, findings);
  // A script that cannot be read may be the one that makes a sheet a module.
  const knowsAll = findings.count('error') === 0;
  const layout = new TypeLayout(project, outDir);
  const wanted = new Set<string>();
  const failed = new Set(modules.keys());
  let changed = 0;

  const change = (file: string, message: string, apply: () => void): void => {
    changed++;
    if (onlyCheck)
      findings.add({
        file,
        severity: 'error',
        kind: 'outdated',
        message: `${message} Run scoped-styles types.`,
      });
    else apply();
  };

  for (const [sheet, labels] of withProgress('Compiling sheets', modules)) {
    await findings.attempt(async () => {
      const steps = mapSteps(layout.declarationsOf(sheet), (target) =>
        declarationFiles(project, sheet, target),
      );
      const declarations = (await recordAsync(inputs, steps)).flat();
      for (const [file, content] of [...declarations, ...labelFiles(layout.placeOf(sheet), [...labels])]) {
        wanted.add(file);
        if (isOutdated(root, file, content))
          change(file, 'this file is missing or out of date.', () => writeWhole(file, content));
      }
      failed.delete(sheet);
    });
  }

  for (const [file, sheet] of layout.outputs()) {
    const isStale = !wanted.has(file) && !failed.has(sheet) && (knowsAll || !fs.existsSync(sheet));
    if (isStale && isGenerated(file)) change(file, 'this file belongs to no module.', () => fs.rmSync(file));
  }

  findings.print(process.stderr);
  for (const advice of layout.advice)
    console.error(`${advice} in tsconfig.json, or TypeScript will not use these declarations.`);
  console.log(
    `${count(modules.size, 'module')}, ${count(changed, 'file')} ${onlyCheck ? 'out of date' : 'changed'}.`,
  );
  return findings.count('error') === 0;
}

export async function watchTypes(open: () => Project, outDir?: string): Promise<boolean> {
  const { root } = open();
  const ignored = (file: string): boolean =>
    isInstalled(root, `${file}/`) ||
    OUTPUT.test(file) ||
    /\.tmp$/.test(file) ||
    (file !== root && path.basename(file).startsWith('.'));
  const watcher = watch(root, { ignored, ignoreInitial: true });
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();

  const run = async (): Promise<void> => {
    const inputs = new Inputs();
    try {
      await writeTypes(record(inputs, open), { outDir }, inputs);
    } catch (error) {
      console.error(messageOf(error));
    }
    watcher.add(inputs.files().filter((file) => !isInside(root, file)));
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (running = running.then(run)), SETTLE_MS);
  };
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  watcher.on('all', schedule);
  await (running = run());
  console.log('Watching for changes.');
  return true;
}

/** The project's modules, each with the labels that scripts give it. */
function findModules(project: Project, findings: Findings): Map<string, Set<string>> {
  project.cache.startPass();
  const reader = new ProjectReader(project, withProgress);
  // A name that starts with `_` is a Sass partial's.
  const named = reader.sources.sheets.filter(
    (file) => project.isModuleByName(file) && !/^_.*\.s[ac]ss$/.test(path.basename(file)),
  );
  const modules = new Map(named.map((file) => [file, new Set<string>()]));
  for (const { imports } of reader.links()) {
    for (const { role, label, file } of imports) {
      const sheet = role === 'module' ? file : undefined;
      if (!sheet || !isInside(project.root, sheet) || isInstalled(project.root, sheet)) continue;
      const labels = modules.get(sheet) ?? new Set();
      modules.set(sheet, label ? labels.add(label) : labels);
    }
  }
  for (const { error } of reader.problems) findings.addError(error);
  return modules;
}
