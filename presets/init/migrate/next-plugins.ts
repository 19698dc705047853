/** next-with-less and next-plugin-antd-less. Both wrap a Next config, and take their options from keys that they add to it. */
import path from 'node:path';
import type { Node, ObjectExpression } from 'oxc-parser';
import { isRelative } from '../../core/base/paths';
import { required } from '../../core/script/tree/declarations';
import { keyName, unwrap } from '../../core/script/tree/walk';
import { textOf } from '../draft';
import { addToLists } from '../source/configs';
import { contains, type SourceFile } from '../source/file';
import { prune } from '../source/remove';
import { exportOf, outcomesOf, propertyOf, usesOf, valueOf } from '../source/values';
import { CSS_LOADER, CSS_MODULES, LESS_LOADER, NO_EFFECT } from './loader-options';
import type { Move } from './move';
import { needless, Option } from './option';
import type { OldTool } from './tool';

export const NEXT_WITH_LESS: OldTool = {
  packages: ['next-with-less'],
  companions: ['less-loader'],
  compiler: 'less',
  keys: /^lessLoaderOptions$/,
  migrate(file, move) {
    for (const options of unwrapUses(file, move, this.keys)) {
      allowJavaScript(move, options.get('lessLoaderOptions'));
      options.get('lessLoaderOptions')?.read(LESS_LOADER);
    }
  },
};

export const NEXT_ANTD_LESS: OldTool = {
  packages: ['next-plugin-antd-less'],
  companions: ['less-loader'],
  compiler: 'less',
  keys: /^(lessVarsFilePath(AppendToEndOfContent)?|(less|css)LoaderOptions|modifyVars|nextjs)$/,
  migrate(file, move) {
    for (const options of unwrapUses(file, move, this.keys)) {
      const loader = options.get('lessLoaderOptions');
      const variables = options.get('lessVarsFilePath');
      if (!loader?.children.has('lessOptions')) allowJavaScript(move);
      loader?.read({ ...LESS_LOADER, ...(variables && { additionalData: NO_EFFECT }) });
      options.get('modifyVars')?.carry('less.modifyVars');
      if (variables) carryVariables(variables, options.get('lessVarsFilePathAppendToEndOfContent'));
      options
        .get('nextjs')
        ?.read({ localIdentNameFollowDev: needless('names are the same in dev and in a build.') });
      // The plugin's own manual puts the keys of `modules` one level too high, where Next's css-loader does not look.
      const misplaced = Object.fromEntries(Object.keys(CSS_MODULES).map((key) => [key, NO_EFFECT]));
      options.get('cssLoaderOptions')?.read({
        ...misplaced,
        ...CSS_LOADER,
        modules: (modules) => modules.read({ ...CSS_MODULES, auto: NO_EFFECT, localIdentName: NO_EFFECT }),
      });
    }
  },
  finish(move, config) {
    const { app, draft } = move;
    const importsStyles = (script: string): boolean =>
      /\bantd\/(es|lib)\/[\w-]+\/style['"]/.test(draft.read(script) ?? '');
    if (!app.has('antd') || !(app.has('babel-plugin-import') || app.sources.scripts.some(importsStyles)))
      return;
    // The plugin kept Node from loading antd's Less on the server.
    draft.edit(config, 'added antd to transpilePackages', (file) => {
      const [own] = objectsIn(file, [exportOf(file)]);
      if (!own) throw file.error('add "antd" to "transpilePackages" here.');
      addToLists(file, [own], 'transpilePackages', file.spell("'antd'"));
    });
  },
};

/** Both plugins turn this on, for antd's sake. */
function allowJavaScript(move: Move, loader?: Option): void {
  const given = loader?.children.get('lessOptions')?.value;
  if (given?.type !== 'ObjectExpression' || !propertyOf(given, 'javascriptEnabled'))
    move.set('less.javascriptEnabled', 'true');
}

function carryVariables(option: Option, atEnd: Option | undefined): void {
  const { app } = option.move;
  const name = option.literal;
  const text = typeof name === 'string' ? textOf(path.resolve(app.root, name)) : undefined;
  if (text === null) return option.drop('there is no such file, which the old tool passed over.');
  const appends = atEnd ? atEnd.literal : false;
  if (typeof appends !== 'boolean') throw atEnd?.refusal('is neither true nor false as it is written.');
  if (appends) return option.carry('resources.[]', `{ patterns: ${option.code}, injector: 'append' }`);
  // In the old tool, antd's defaults won over a file that did not import them first. They would lose to a resource.
  const losesToAntd = text !== undefined && app.has('antd') && !/@import[^;]*antd/.test(text);
  if (!losesToAntd) return option.carry('resources.[]');
  const request = path.posix.join('/', option.move.draft.nameOf(String(name)));
  option.carry('less.additionalData', JSON.stringify(`@import ${JSON.stringify(request)};`));
}

/** Takes each use of the plugin out, and gives the options that reached it. */
function unwrapUses(file: SourceFile, move: Move, keys = /^$/): Map<string, Option>[] {
  const root = new Option(move, file, file.program);
  return usesOf(file, (request) => request === move.tool).map((use) => {
    const options = new Map<string, Option>();
    for (const object of objectsIn(file, unwrapUse(file, use, keys)))
      for (const property of object.properties) {
        if (property.type !== 'Property' || !keys.test(keyName(property) ?? '')) continue;
        const option = root.child(property);
        if (options.has(option.name))
          throw option.refusal('is set in two places, and init cannot tell which counts.');
        options.set(option.name, option);
        file.removed.add(property);
      }
    return options;
  });
}

/** Gives the expressions that make up the config which this use gets. */
function unwrapUse(file: SourceFile, use: Node, keys: RegExp): Node[] {
  const parent = file.parentOf(use);
  if (parent?.type === 'CallExpression' && unwrap(parent.callee) === use) {
    const [config, ignored] = parent.arguments;
    if (ignored) throw file.error('the plugin ignores this argument. Remove it.', ignored);
    if (!config) return (file.replace(parent, '{}'), []);
    const isBody = file.bindings.parentOf(parent)?.type === 'ArrowFunctionExpression';
    const hasComments = file.comments.some((each) => contains(parent, each) && !contains(config, each));
    const comma = file.commaAfter(config);
    if (isBody || hasComments || /^(Logical|Conditional)/.test(config.type)) {
      file.edits.remove(parent.start, file.source.indexOf('(', parent.callee.end));
      if (comma !== undefined) file.edits.remove(comma, comma + 1);
    } else file.edits.remove(parent.start, config.start).remove(config.end, parent.end);
    return [config];
  }
  if (parent?.type !== 'ArrayExpression')
    throw file.error('init cannot tell how this applies the plugin.', use);
  // A list of wrappers, for next-compose-plugins or `reduce`. An item may be a pair of a wrapper and its options.
  const isPair = file.parentOf(parent)?.type === 'ArrayExpression';
  const list = isPair ? (file.parentOf(parent) as Node) : parent;
  const own = isPair ? parent.elements[1] : undefined;
  const other =
    own &&
    objectsIn(file, [own])
      .flatMap(({ properties }) => properties)
      .find((each) => each.type === 'Property' && !keys.test(keyName(each) ?? ''));
  if (isPair && parent.elements.length > 2)
    throw file.error('this holds only in some phases, and the preset holds in all.', parent);
  // The rest of such a pair is Next's own config, which next-compose-plugins also takes as an item.
  if (own && other) file.edits.remove(parent.start + 1, own.start);
  else prune(file, isPair ? parent : use);
  return [...(own ? [own] : []), ...configsBeside(file, list)];
}

/** The other arguments of the calls that take a list of wrappers. */
function configsBeside(file: SourceFile, list: Node): Node[] {
  const parent = file.parentOf(list);
  const binding = parent?.type === 'VariableDeclarator' && file.bindings.of(parent.id);
  if (binding) return file.bindings.referencesTo(binding).flatMap((use) => configsBeside(file, use));
  if (parent?.type === 'MemberExpression') return configsBeside(file, parent);
  return parent?.type === 'CallExpression'
    ? [...parent.arguments.slice(1), ...configsBeside(file, parent)]
    : [];
}

/** The objects that are merged into a config, through other wrappers and spreads. */
function objectsIn(
  file: SourceFile,
  starts: Node[],
  found = new Set<ObjectExpression>(),
): ObjectExpression[] {
  const passed = (call: { arguments: Node[] }): Node[] =>
    call.arguments.filter((each) => valueOf(file, each).type !== 'ArrayExpression');
  for (const node of starts.flatMap((start) => outcomesOf(file, start, passed))) {
    const request = file.bindings.of(node)?.request ?? required(node)?.request;
    if (request && !isRelative(request))
      throw file.error(`"${request}" may set options of the plugin, which init cannot see.`, node);
    if (node.type !== 'ObjectExpression' || found.has(node)) continue;
    found.add(node);
    objectsIn(
      file,
      node.properties.flatMap((each) => (each.type === 'SpreadElement' ? [each.argument] : [])),
      found,
    );
  }
  return [...found];
}
