import { formatPlace, StyleError } from '../core/base/errors';
import { MODULE_SHEET, NEW_LANGUAGE, SCRIPT, SHEET } from '../core/base/languages';
import { relativePath } from '../core/base/paths';
import { runAsync } from '../core/base/steps';
import { count } from '../core/base/words';
import { compileSheet } from '../core/compile';
import { isFile, namesWith } from '../core/files/ask';
import { Inputs, recordAsync } from '../core/files/inputs';
import { readText } from '../core/files/text';
import { moduleOf } from '../core/modules/css-module';
import { namesOf } from '../core/modules/export-keys';
import { scopedSheet } from '../core/modules/scoped-sheet';
import { planSheet, type Role } from '../core/plan/plan';
import { guessHost } from '../core/project/guess-host';
import { layerOf } from '../core/project/layer-rules';
import type { Project, Topic } from '../core/project/project';
import { queryLinker } from '../core/script/linker';
import { transform } from '../core/script/transform';
import { type ClassIndex, readIndex } from '../inspect/class-index';
import { placeOf } from '../inspect/entries';
import { paint, withProgress } from './terminal';

export async function explain(project: Project, given: string): Promise<boolean> {
  const { root } = project;
  const file = project.pathOf(given);
  if (!isFile(file))
    throw new StyleError('there is no such file. Give the path of a sheet or a script.', { root, file });
  if (!SHEET.test(file) && !SCRIPT.test(file))
    throw new StyleError('this is neither a sheet nor a script.', { root, file });
  console.log(paint('bold', relativePath(root, file)));
  await (SHEET.test(file) ? explainSheet : explainScript)(project, file);
  return true;
}

async function explainScript(project: Project, file: string): Promise<void> {
  const traced = listen(project);
  const result = await runAsync(transform(project, file, readText(file, project.root), queryLinker));
  section('Imports', traced('import'));
  section('Redirected', traced('redirect'));
  section('Rewritten as', result?.code.trimEnd().split('\n') ?? [], 'left as it is');
}

async function explainSheet(project: Project, file: string): Promise<void> {
  const name = relativePath(project.root, file);
  const roles = new Set<Role>(planSheet(project, { name: file }).isModuleByName ? ['module'] : []);
  const fromScripts = listen(project);
  const index = await readIndex(project, withProgress);
  for (const { imports } of index.ownScripts())
    for (const each of imports) if (each.file === file) roles.add(each.role);
  const unused = roles.has('module')
    ? 'it is a module by its name'
    : 'a bare import would leave it global, and a bound one make it a module';
  const imports = fromScripts('import').filter((line) => line.includes(`: ${name} is `));
  section('Imports', imports, `no script imports it; ${unused}`);

  section(
    'Plan',
    Array.from(roles.size > 0 ? roles : ['global' as const], (role) => planOf(project, file, role)).flat(),
  );

  // Without the caches, so that each step is heard.
  const fresh = project.afresh();
  const traced = listen(fresh);
  const inputs = new Inputs();
  await recordAsync(inputs, compileSheet(fresh, file));
  const about = (topic: Topic): string[] =>
    traced(topic).filter((line) => topic === 'redirect' || line.startsWith(`${name} `));
  section('Injected', about('inject'));
  section('Redirected', [
    ...fromScripts('redirect').filter((line) => line.endsWith(` ${name}`)),
    ...about('redirect'),
  ]);
  section(
    'Made from',
    inputs.files().map((entry) => relativePath(project.root, entry)),
  );

  const lines = (names: [string, string][]): string[] =>
    names.map(([written, final]) => `${written} -> ${final}`);
  if (roles.has('module')) {
    section(
      'Names as a module',
      lines(Object.entries(namesOf(project, await runAsync(moduleOf(project, file))))),
    );
  }
  if (roles.has('scoped'))
    section('Names in its scope', lines((await runAsync(scopedSheet(project, file))).classes));
  if (roles.has('module') || roles.has('scoped')) section('Uses', usesOf(index, file));
}

/** The host is taken to have the abilities that it comes with. */
function planOf(project: Project, file: string, role: Role): string[] {
  const host = project.host.name ?? guessHost(project.host.root)?.name;
  const isVite = host === 'vite' || (!host && namesWith(project.host.root, 'vite.config.').length > 0);
  const lacksLanguage = (host === 'next' || host === 'cra') && NEW_LANGUAGE.test(file);
  const { presetCompiles, presetNames } = planSheet(
    project,
    {
      name: file,
      file: () => file,
      mark: role === 'module' ? 'its query' : undefined,
      isInScope: () => role === 'scoped',
    },
    {
      compiles: () => !lacksLanguage,
      names: (name) => !lacksLanguage && MODULE_SHEET.test(name),
      keepsItsCss: !host || isVite || host === 'next',
      hasCompilerHooks: isVite,
    },
  );
  const by = (reason: string | undefined): string =>
    reason ? `the preset, because ${reason}` : 'the host, if it can';
  const namer = role === 'module' ? by(presetNames) : role === 'scoped' ? 'the preset' : 'nobody';
  const layer = layerOf(project, file) ?? 'none, so it beats every layer';
  const layers = project.settings.layers.length > 0 ? [`layer: ${layer}`] : [];
  return [`role: ${role}`, `compiled by: ${by(presetCompiles)}`, `named by: ${namer}`, ...layers];
}

function usesOf(index: ClassIndex, file: string): string[] {
  const sheets = (['module', 'scoped'] as const).flatMap((role) => index.sheetOf({ file, role }) ?? []);
  return sheets.flatMap(({ byName }) =>
    Array.from(byName.values(), (definition) => {
      const { name, isListed } = definition;
      const references = index.classes.get(name)?.references ?? [];
      const mapped = references.filter(({ target }) => target?.names === definition.names).length;
      const unmapped = count(
        references.filter(({ target }) => !target).length,
        isListed ? 'use' : 'unmapped use',
      );
      const place = formatPlace(index.project.root, placeOf(definition));
      return `${name} (${place}): ${isListed ? 'kept global' : count(mapped, 'mapped use')}, ${unmapped}`;
    }),
  );
}

function listen(project: Project): (topic: Topic) => string[] {
  const heard: [Topic, string][] = [];
  project.onTrace = (topic, message) => heard.push([topic, message]);
  return (wanted) => [...new Set(heard.filter(([topic]) => topic === wanted).map(([, message]) => message))];
}

function section(title: string, lines: string[], otherwise = 'nothing'): void {
  console.log(
    `\n${paint('bold', title)}\n${(lines.length > 0 ? lines : [otherwise]).map((line) => `  ${line}`).join('\n')}`,
  );
}
