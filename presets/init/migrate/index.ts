/** Replaces the tools that `init` knows. Each one goes whole, with all its options, or stays whole. */
import type { Node } from 'oxc-parser';
import { globSync } from 'tinyglobby';
import { StyleError } from '../../core/base/errors';
import { familyOf, type Preprocessor } from '../../core/base/languages';
import { PACKAGE } from '../../core/base/own-package';
import { escapeRegExp } from '../../core/base/paths';
import { keyName, memberName, stringOf } from '../../core/script/tree/walk';
import { addCompiler, compilerProblem } from '../add/packages';
import type { App } from '../app';
import type { Draft } from '../draft';
import { MANIFEST, readManifest, removeDependency } from '../manifest';
import type { SourceFile } from '../source/file';
import { removeDeclaration, unusedIn } from '../source/remove';
import { propertiesNamed, propertyOf, usesOf, valueOf } from '../source/values';
import { CRACO_CSS_MODULES, CRACO_LESS } from './craco-plugins';
import { Move } from './move';
import { NEXT_ANTD_LESS, NEXT_WITH_LESS } from './next-plugins';
import { OPTIONS_FILE, writeOptions } from './options-file';
import { SASS_RESOURCES, STYLE_RESOURCES } from './resource-loaders';
import { STYLE_NAME } from './style-name';
import type { OldTool } from './tool';

export const OLD_TOOLS = [
  NEXT_WITH_LESS,
  NEXT_ANTD_LESS,
  CRACO_CSS_MODULES,
  CRACO_LESS,
  STYLE_RESOURCES,
  SASS_RESOURCES,
  STYLE_NAME,
];

/** The keys of package.json under which a package's name is no use of it. */
const LISTS_PACKAGES = /ependencies|^(overrides|resolutions|pnpm|allowScripts|keywords|name)$/;

/** Without the preset in the host's config, the app still needs its old tools. */
export function replaceOldTools(app: App, draft: Draft, configs: () => string[], hasPreset: boolean): void {
  const replaced: string[] = [];
  let current = configs();
  for (const tool of OLD_TOOLS)
    for (const name of tool.packages) {
      const users = current.filter((config) => mentions(draft, config, name));
      if (users.length === 0) continue;
      const step = `${name} is still in use, with all its options. Mend what follows and run init again, or move them into ${OPTIONS_FILE} yourself.`;
      const work = (): void => {
        if (!hasPreset) throw new StyleError(`${app.host.title} does not have the preset yet.`);
        replace(tool, new Move(app, draft, name), users, configs);
      };
      if (!draft.attempt(step, work)) continue;
      replaced.push(name, ...tool.packages, ...(tool.companions ?? []));
      current = configs();
    }
  for (const name of new Set(replaced)) removeIfUnused(app, draft, name);
}

function replace(tool: OldTool, move: Move, users: string[], configs: () => string[]): void {
  const { app, draft, tool: name } = move;
  const files = users.map((config) => draft.open(config));
  for (const file of files) {
    move.try(() => tool.migrate(file, move));
    for (const unused of unusedIn(file)) if (unused.request === name) removeDeclaration(file, unused);
  }
  const families = move.entries.length > 0 ? languagesOf(tool, app) : [];
  for (const problem of families.flatMap((family) => compilerProblem(app, family) ?? []))
    move.problems.push(new StyleError(problem));
  if (move.problems.length > 0) throw new AggregateError(move.problems);

  const moved = writeOptions(move);
  for (const file of files) draft.save(file, `removed ${name}`, moved);
  for (const file of configs().map((config) => draft.open(config))) {
    refuseLeftovers(tool, move, file);
    refuseInlineOptions(move, file);
  }
  tool.finish?.(move, users[0] as string);
  if (tool.compiler) addCompiler(app, draft, tool.compiler);
}

/** Looks for what the move has missed. */
function refuseLeftovers({ keys }: OldTool, { draft, tool }: Move, file: SourceFile): void {
  const isKey = (node: Node): boolean =>
    Boolean(keys?.test((node.type === 'Property' ? keyName(node) : memberName(node)) ?? ''));
  const key = !file.isJson && file.nodes.find(isKey);
  if (key) throw file.error('this may be an option of the tool, which init cannot follow from here.', key);
  if (mentions(draft, file.path, tool)) {
    const use = file.nodes.find((node) => stringOf(node)?.includes(tool.replace('babel-plugin-', '')));
    throw file.error('this uses the tool in a way that init does not know.', use);
  }
}

/** An option that a config passes to the preset replaces the same key of the preset's own file. */
function refuseInlineOptions({ entries }: Move, file: SourceFile): void {
  const holders = usesOf(file, (request) => request.startsWith(`${PACKAGE}/`)).flatMap((use) => {
    const parent = file.parentOf(use);
    return parent?.type === 'Property' ? (file.parentOf(parent) ?? []) : (parent ?? []);
  });
  const inline = [
    ...holders.flatMap((holder): Node[] => (holder.type === 'CallExpression' ? holder.arguments : [])),
    ...propertiesNamed(file, /^options$/)
      .filter((each) => holders.includes(file.parentOf(each) as Node))
      .map(({ value }) => value),
    ...propertiesNamed(file, /^scopedStyles$/).map(({ value }) => value),
  ].map((node) => valueOf(file, node));
  for (const object of inline)
    for (const {
      keys: [name = ''],
    } of entries) {
      const set = object.type === 'ObjectExpression' && propertyOf(object, name);
      if (set)
        throw file.error(
          `this would replace the "${name}" that moves to ${OPTIONS_FILE}. Move it there too.`,
          set,
        );
    }
}

/** The languages that the preset will compile, now that it has a tool's options. */
function languagesOf(tool: OldTool, app: App): Preprocessor[] {
  const all = app.sources.sheets.map(familyOf).filter((family) => family !== undefined && family !== 'css');
  return tool.compiler ? [tool.compiler] : [...new Set(all)];
}

/** Whether a file has a string that names a package. Babel lets a plugin's name go without its prefix. */
export function mentions(draft: Draft, file: string, name: string): boolean {
  const isManifest = draft.nameOf(file) === MANIFEST;
  const settings = (key: string, value: unknown): unknown => (LISTS_PACKAGES.test(key) ? undefined : value);
  const text = isManifest ? JSON.stringify(readManifest(draft), settings) : (draft.read(file) ?? '');
  const pattern = escapeRegExp(name).replace(/babel\\?-plugin\\?-/, '(babel-plugin-)?');
  return new RegExp(`['"\`!]${pattern}['"\`/?!]`).test(text.replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, ''));
}

/** The first file of the app that names a package. */
export function userOf(app: App, draft: Draft, name: string): string | undefined {
  const configs = globSync(['.*rc', '.*rc.*', '*.config.json', '.storybook/*'], { cwd: app.root, dot: true });
  return [MANIFEST, ...configs, ...app.sources.scripts].find((file) => mentions(draft, file, name));
}

export function removeIfUnused(app: App, draft: Draft, name: string): void {
  if (app.lists(name) && !userOf(app, draft, name)) removeDependency(draft, name);
}
