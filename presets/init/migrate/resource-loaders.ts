/** style-resources-loader and sass-resources-loader, in a rule, in a chain, or through their craco plugins. */
import type { CallExpression, Node } from 'oxc-parser';
import { keyName, lastName } from '../../core/script/tree/walk';
import { indented } from '../source/add';
import type { SourceFile } from '../source/file';
import { prune } from '../source/remove';
import { namesOf, propertyOf } from '../source/values';
import { SOURCE_MAP } from './loader-options';
import { isSameCode, type Move } from './move';
import { needless, Option } from './option';
import { ownUseLines } from './sass-modules';
import { type OldTool, refuseIfConditional, takeCracoPlugins, takeEntry } from './tool';

const ignore = (): void => {};
const CHAIN_CALLS = /^(rule|oneOf|test|enforce|pre|use|loader|options|before|after|end)$/;

export const STYLE_RESOURCES: OldTool = {
  packages: ['craco-style-resources-loader', 'style-resources-loader'],
  finish: ownUseLines,
  migrate(file, move) {
    for (const options of takeUses(file, move)) {
      const lines: string[] = [];
      const keep = (option: Option): void =>
        void lines.push(...option.comments, `${option.name}: ${option.code},`);
      options.read({
        patterns: keep,
        injector: keep,
        globOptions: keep,
        resolveUrl: keep,
        styleType: needless('a resource reaches the sheets of its own language.'),
      });
      move.set('resources.[]', `${indented(['{', ...lines].join('\n'), '  ')}\n}`);
    }
  },
};

export const SASS_RESOURCES: OldTool = {
  packages: ['craco-sass-resources-loader', 'sass-resources-loader'],
  finish: ownUseLines,
  migrate(file, move) {
    for (const options of takeUses(file, move))
      options.read({
        resources(option) {
          const isOne = typeof option.literal === 'string';
          option.carry('resources.[]', isOne ? option.code : `{ patterns: ${option.code} }`);
        },
        hoistUseStatements: needless('a sheet may always start with @use.'),
        sourceMap: SOURCE_MAP,
      });
  },
};

function takeUses(file: SourceFile, move: Move): Option[] {
  if (move.tool.startsWith('craco-')) return takeCracoPlugins(file, move);
  const names = namesOf(file, (name) => name === move.tool);
  const [first = '', ...others] = names.map((name) => file.slice(file.ancestorsOf(name)[1] ?? name));
  const differ = others.some((text) => !isSameCode(first, text));
  return names.flatMap((name) => {
    const parent = file.parentOf(name);
    // In a chain, `use` only labels the loader.
    if (parent?.type === 'CallExpression' && /^(use|rule)$/.test(lastName(parent.callee))) return [];
    if (parent?.type === 'CallExpression' && lastName(parent.callee) === 'loader')
      return takeFromChain(file, move, parent);
    if (parent?.type !== 'Property' || keyName(parent) !== 'loader')
      throw file.error('init cannot tell which options this loader gets.', name);
    const entry = file.parentOf(parent) as Node;
    const limits = [entry, ...file.ancestorsOf(entry)].flatMap((each) =>
      each.type === 'ObjectExpression'
        ? ['include', 'exclude'].flatMap((key) => propertyOf(each, key) ?? [])
        : [],
    );
    for (const limit of limits) {
      const option = new Option(move, file, entry).child(limit);
      if (differ && keyName(limit) === 'include')
        throw option.refusal(
          "limits these resources to some sheets, and the preset's reach every sheet of their language.",
        );
      option.drop('a resource now reaches every sheet of its language, and not only those of this rule.');
    }
    return takeEntry(file, move, entry, {
      loader: ignore,
      test: ignore,
      enforce: ignore,
      include: ignore,
      exclude: ignore,
    });
  });
}

function takeFromChain(file: SourceFile, move: Move, loader: CallExpression): Option[] {
  let whole: Node = loader;
  for (const above of file.ancestorsOf(loader))
    if (
      (above.type === 'MemberExpression' && above.object === whole) ||
      (above.type === 'CallExpression' && above.callee === whole)
    )
      whole = above;
  const calls: CallExpression[] = [];
  for (
    let call: Node = whole;
    call.type === 'CallExpression' && call.callee.type === 'MemberExpression';
    call = call.callee.object
  )
    calls.push(call);
  const named = (name: string): CallExpression[] => calls.filter(({ callee }) => lastName(callee) === name);
  const [options] = named('options').flatMap((call) => call.arguments);
  if (
    !options ||
    named('loader').length > 1 ||
    !calls.every(({ callee }) => CHAIN_CALLS.test(lastName(callee)))
  )
    throw file.error('this chain does more than add the loader with its options.', whole);
  refuseIfConditional(file, whole);
  prune(file, whole);
  return [new Option(move, file, options)];
}
