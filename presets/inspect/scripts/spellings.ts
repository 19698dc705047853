/** The texts that a string, a template or a sum of them can have. */
import type { Node } from 'oxc-parser';
import { branchesOf, isBuilt, textsAndHoles } from '../../core/script/class-strings/value-parts';
import type { Script } from '../../core/script/tree/script';
import { memberName, stringOf } from '../../core/script/tree/walk';
import { HOLE } from '../words';

/** Beyond this many, a part counts as unknown. */
const MOST = 64;

/** The pieces of `['btn', kind].join('-')`, which makes one word. */
export function joinedIn(node: Node): (string | Node)[] | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object } = node.callee;
  const glue = memberName(node.callee) === 'join' ? stringOf(node.arguments[0]) : undefined;
  if (object.type !== 'ArrayExpression' || glue === undefined || !/^[-_]*$/.test(glue)) return undefined;
  return object.elements.flatMap((element) => (element ? [glue, element] : [])).slice(1);
}

/** Each hole of a built string, and whether it is part of a word, as in `size-${n}`. */
export function holesOf(node: Node): Map<Node, boolean> {
  const pieces = textsAndHoles(node);
  const touches = (piece: unknown, edge: RegExp): boolean => typeof piece === 'string' && edge.test(piece);
  const holes = new Map<Node, boolean>();
  pieces.forEach((piece, at) => {
    if (typeof piece !== 'string')
      holes.set(
        piece,
        touches(pieces[at - 1], /[\w\-\xa1-\uffff]$/) || touches(pieces[at + 1], /^[\w\-\xa1-\uffff]/),
      );
  });
  return holes;
}

/** A hole that is part of a word is filled with what it can be. Any other brings words of its own, and stays a hole. */
export function spellingsOf(script: Script, node: Node, fillsAll = false, depth = 0): string[] {
  if (node.type === 'Literal') return [typeof node.value === 'object' ? HOLE : String(node.value)];
  if (depth > 8) return [HOLE];
  const inner = (part: Node): string[] => spellingsOf(script, part, true, depth + 1);
  const joined = joinedIn(node);
  if (joined || isBuilt(node)) {
    const holes = holesOf(node);
    return (joined ?? textsAndHoles(node)).reduce<string[]>(
      (starts, piece) => {
        const ends =
          typeof piece === 'string'
            ? [piece]
            : fillsAll || joined || holes.get(piece)
              ? inner(piece)
              : [HOLE];
        return starts.flatMap((start) =>
          (starts.length * ends.length > MOST ? [HOLE] : ends).map((end) => start + end),
        );
      },
      [''],
    );
  }
  const { kind, init } = script.bindings.of(node) ?? {};
  const parts = branchesOf(node) ?? (kind === 'const' && init ? [init] : undefined);
  return parts ? [...new Set(parts.flatMap(inner))] : [HOLE];
}
