import path from 'node:path';
import type MagicString from 'magic-string';
import type { Comment, Node, Program } from 'oxc-parser';
import { placeAt, StyleError } from '../../core/base/errors';
import { lazyEsm } from '../../core/base/loading';
import { type Binding, Bindings } from '../../core/script/tree/bindings';
import { isTypeScript, parseScript } from '../../core/script/tree/parse';
import { innerOf } from '../../core/script/tree/walk';

const oxc = lazyEsm<typeof import('oxc-parser')>('oxc-parser');
const magic = lazyEsm<typeof import('magic-string')>('magic-string');

export interface Range {
  start: number;
  end: number;
}

/**
 * A config file or a script as it was parsed, and the edits to it. New text takes the file's own form: its line ends,
 * indentation, quotes and semicolons. JSON is read as a script, inside brackets, so that one editor serves both.
 */
export class SourceFile {
  readonly isJson: boolean;
  readonly source: string;
  readonly program: Program;
  readonly bindings: Bindings;
  readonly nodes: Node[];
  readonly edits: MagicString;
  /** Items of lists and statements. They go together, since their commas and lines depend on each other. */
  readonly removed = new Set<Node>();
  private foundComments?: Comment[];
  private foundVariables?: Binding[];

  constructor(
    readonly root: string,
    readonly path: string,
    text: string,
  ) {
    this.isJson = isJson(path);
    this.source = this.isJson ? `(${text}\n)` : text;
    this.program = parseScript(this.source, path, root);
    this.bindings = new Bindings(this.program, this.source);
    this.nodes = this.bindings.nodes();
    this.edits = this.copy();
  }

  copy(): MagicString {
    return new (magic().default)(this.source);
  }

  get text(): string {
    return this.isJson ? this.edits.toString().slice(1, -2) : this.edits.toString();
  }

  get comments(): Comment[] {
    const name = isTypeScript(this.path) ? path.basename(this.path) : 'script.jsx';
    return (this.foundComments ??= oxc().parseSync(name, this.source).comments);
  }

  get isModule(): boolean {
    return /\.m[jt]s$/.test(this.path) || this.program.body.some(({ type }) => /^(Im|Ex)port/.test(type));
  }

  /** Each variable that the file declares, at any depth. */
  get variables(): Binding[] {
    const declaredBy = (node: Node): Binding[] => {
      const binding = this.bindings.of(node);
      return binding?.id.start === node.start ? [binding] : [];
    };
    return (this.foundVariables ??= [...new Set(this.nodes.flatMap(declaredBy))]);
  }

  get indentUnit(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.source)?.[0] ?? '  ';
  }

  get semicolon(): string {
    const statements = this.program.body.filter((node) =>
      /^(Import|Variable|Expression|ExportDef)/.test(node.type),
    );
    return statements.some((node) => this.source[node.end - 1] === ';') ? ';' : '';
  }

  /** Code of ours, in which each string is in single quotes, as this file would spell it. */
  spell(code: string): string {
    const first = this.nodes.find((node) => node.type === 'Literal' && typeof node.value === 'string');
    return this.isJson || (first && this.source[first.start] === '"') ? code.replaceAll("'", '"') : code;
  }

  slice({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.source.slice(this.lineStart(offset)))?.[0] ?? '';
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.source.lastIndexOf('\n', offset - 1) + 1;
  }

  startsLine(offset: number): boolean {
    return this.source.slice(this.lineStart(offset), offset).trim() === '';
  }

  /** The node with the brackets and type assertions around it. */
  outer(node: Node): Node {
    const parent = this.bindings.parentOf(node);
    return parent && innerOf(parent) === node ? this.outer(parent) : node;
  }

  parentOf(node: Node): Node | undefined {
    return this.bindings.parentOf(this.outer(node));
  }

  /** From the parent up. */
  ancestorsOf(node: Node): Node[] {
    const parent = this.bindings.parentOf(node);
    return parent ? [parent, ...this.ancestorsOf(parent)] : [];
  }

  /** The comments on the lines right above a node. */
  commentsAbove({ start }: Range): Comment[] {
    const above = this.comments.findLast(({ end }) => end <= start);
    const touches = above && /^[ \t]*\r?\n?[ \t]*$/.test(this.source.slice(above.end, start));
    return touches && this.startsLine(above.start) ? [...this.commentsAbove(above), above] : [];
  }

  /** The comment that ends a node's line. */
  commentAfter({ end }: Range): Comment | undefined {
    const after = this.comments.find(({ start }) => start >= end);
    const touches = after && /^[ \t,]*$/.test(this.source.slice(end, after.start));
    return touches && /^[ \t]*(\r?\n|$)/.test(this.source.slice(after.end)) ? after : undefined;
  }

  /** The comments that describe a node: those above it, and the one after it. */
  commentsOf(node: Range): Comment[] {
    return [...this.commentsAbove(node), this.commentAfter(node) ?? []].flat();
  }

  /** Where the comma after an item of a list is. */
  commaAfter({ end }: Range): number | undefined {
    const gap = /^(?:\s|\/\/.*\r?\n|\/\*(?:(?!\*\/)[^])*\*\/)*,/.exec(this.source.slice(end));
    return gap ? end + gap[0].length - 1 : undefined;
  }

  insert(offset: number, text: string): void {
    this.edits.appendLeft(offset, text.replace(/\r?\n/g, lineEndOf(this.source)));
  }

  replace({ start, end }: Range, text: string): void {
    this.edits.update(start, end, text);
  }

  error(reason: string, node?: Range): StyleError {
    const place = node ? placeAt(this.path, this.source, node.start) : { file: this.path };
    return new StyleError(reason, { root: this.root, ...place });
  }
}

function isJson(file: string): boolean {
  return /(\.json[c5]?|\.babelrc)$/.test(file);
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
