import type { Node } from 'oxc-parser';
import type { Preprocessor } from '../../core/base/languages';
import { keyName } from '../../core/script/tree/walk';
import type { SourceFile } from '../source/file';
import { prune } from '../source/remove';
import { usesOf } from '../source/values';
import type { Move } from './move';
import { needless, Option, type Readers } from './option';

/** A tool that `init` replaces by itself. */
export interface OldTool {
  /** Its names on npm. */
  packages: string[];
  /** What apps install only for it. */
  companions?: string[];
  /** The compiler that it brought. */
  compiler?: Preprocessor;
  /** The keys that it adds to the host's own config. */
  keys?: RegExp;
  /** Takes it out of one config, and hands its options to `move`. */
  migrate(file: SourceFile, move: Move): void;
  /** Runs once the options have moved. `config` is the first file that had the tool. */
  finish?(move: Move, config: string): void;
}

/** Takes each `{ plugin, options }` of the tool out of a craco config, and gives their options. */
export function takeCracoPlugins(file: SourceFile, move: Move): Option[] {
  return usesOf(file, (request) => request === move.tool).flatMap((use) => {
    const property = file.parentOf(use);
    if (property?.type !== 'Property' || keyName(property) !== 'plugin')
      throw file.error('init cannot tell how this applies the plugin.', use);
    const entry = file.parentOf(property) as Node;
    const others = [...new Option(move, file, entry).children.keys()].map((key) => [
      key,
      needless('craco ignored it too.'),
    ]);
    return takeEntry(file, move, entry, { ...Object.fromEntries(others), plugin: () => {} });
  });
}

/** Takes out an object that names the tool, and gives its `options`. */
export function takeEntry(file: SourceFile, move: Move, entry: Node, others: Readers): Option[] {
  const found: Option[] = [];
  new Option(move, file, entry).read({
    ...others,
    options: ({ node }) => found.push(new Option(move, file, node)),
  });
  refuseIfConditional(file, entry);
  prune(file, entry);
  return found;
}

/** The preset's options hold in every build. A test of which rule gets a loader is no such condition. */
export function refuseIfConditional(file: SourceFile, node: Node): void {
  const tests = file.ancestorsOf(node).flatMap((each) => (each as { test?: Node }).test ?? []);
  const test = tests.find((each) => /\b(env|mode|phase|(is)?(dev|prod)\w*)\b/i.test(file.slice(each)));
  if (test)
    throw file.error(
      "the tool is on only under this condition, and the preset's options hold in every build.",
      test,
    );
}
