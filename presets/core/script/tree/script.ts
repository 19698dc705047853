import type MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { placeAt, StyleError } from '../../base/errors';
import { lazyEsm } from '../../base/loading';
import type { Project } from '../../project/project';
import { Bindings } from './bindings';
import { parseScript } from './parse';

const magic = lazyEsm<typeof import('magic-string')>('magic-string');

/** A parsed script and the edits made to its text. */
export class Script {
  readonly program: Program;
  readonly bindings: Bindings;
  private readonly spelledOut = new Set<Node>();
  private edits?: MagicString;
  private prefix?: string;
  private hasEval?: boolean;
  private count = 0;

  constructor(
    readonly project: Project,
    readonly file: string,
    readonly source: string,
  ) {
    this.program = parseScript(source, file, project.root);
    this.bindings = new Bindings(this.program, source);
  }

  get text(): MagicString {
    return (this.edits ??= new (magic().default)(this.source));
  }

  get changed(): boolean {
    return this.edits !== undefined;
  }

  /** Code in a string may read any variable. */
  get usesEval(): boolean {
    return (this.hasEval ??= /\beval\s*\(/.test(this.source));
  }

  /** An identifier that the script does not use. */
  name(purpose: string): string {
    if (!this.prefix) for (this.prefix = '_ss'; this.source.includes(this.prefix);) this.prefix += '_';
    return this.prefix + purpose;
  }

  freshName(): string {
    return this.name(String(this.count++));
  }

  slice({ start, end }: { start: number; end: number }): string {
    return this.source.slice(start, end);
  }

  /** Keeps the line count, so that tools without the map still show the right line. */
  replace(range: { start: number; end: number }, text: string): void {
    const old = this.slice(range);
    this.text.update(range.start, range.end, old.includes('\n') ? text + old.replace(/[^\n]/g, '') : text);
  }

  /** Goes around earlier wrappers of the same node, so wrap from the inside out, or say that this one `isInner`. */
  wrap({ start, end }: { start: number; end: number }, before: string, after: string, isInner = false): void {
    const joined = /^[\w$]/.test(before) && /[\w$]/.test(this.source[start - 1] ?? '');
    const opening = joined ? ` ${before}` : before;
    if (isInner) this.text.appendRight(start, opening).prependLeft(end, after);
    else this.text.prependRight(start, opening).appendLeft(end, after);
  }

  /** The same for an expression that may be the short form of a property. */
  wrapValue(node: Node, before: string, after: string, isInner = false): void {
    this.wrap(node, before, after, isInner);
    const parent = node.type === 'Identifier' ? this.bindings.parentOf(node) : undefined;
    if (parent?.type === 'Property' && parent.shorthand) this.spellOut(parent, this.slice(node));
  }

  /** Turns `{ a }` into `{ key: a }`. */
  spellOut(property: Node, key: string): void {
    if (!this.spelledOut.has(property)) this.text.appendLeft(property.start, `${key}: `);
    this.spelledOut.add(property);
  }

  error(reason: string, { start }: Node): StyleError {
    return new StyleError(reason, { root: this.project.root, ...placeAt(this.file, this.source, start) });
  }
}

/** Where code may go first in a list of statements: after directives such as 'use client'. */
export function firstStatement(statements: Node[]): Node | undefined {
  return statements.find(
    (node) => !(node.type === 'ExpressionStatement' && typeof node.directive === 'string'),
  );
}
