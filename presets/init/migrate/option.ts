import type { Node, ObjectExpression } from 'oxc-parser';
import type { StyleError } from '../../core/base/errors';
import { keyName, lastName, stringOf, unwrap } from '../../core/script/tree/walk';
import type { SourceFile } from '../source/file';
import { refuseIfChanged, valueOf } from '../source/values';
import type { Move } from './move';

/** What to do with each key of an object of options. */
export type Readers = Record<string, (option: Option) => void>;

/** An option of an old tool, as a config spells it. */
export class Option {
  constructor(
    readonly move: Move,
    readonly file: SourceFile,
    readonly node: Node,
    /** Its path, such as `lessLoaderOptions.lessOptions`. */
    readonly name = '',
    private readonly property?: Node,
  ) {}

  /** What it stands for, through variables. */
  get value(): Node {
    const binding = this.file.bindings.of(unwrap(this.node));
    if (binding) refuseIfChanged(this.file, binding);
    return valueOf(this.file, this.node);
  }

  /** Its value, if that is written out as a string, a number, a boolean or `null`. */
  get literal(): unknown {
    const { value } = this;
    return stringOf(value) ?? (value.type === 'Literal' && !('regex' in value) ? value.value : undefined);
  }

  get code(): string {
    const { property, move, file } = this;
    const isMethod = property?.type === 'Property' && property.method;
    const keyword = isMethod ? `${(this.node as { async?: boolean }).async ? 'async ' : ''}function ` : '';
    return keyword + move.codeOf(file, this.node);
  }

  get comments(): string[] {
    const { file, property } = this;
    const all = property ? file.commentsOf(property) : [];
    return all.map((comment) => file.slice(comment));
  }

  /** An argument or an item of it, which goes by the same name. */
  part(node: Node): Option {
    return new Option(this.move, this.file, node, this.name, this.property);
  }

  /** The option that a property of this one is. */
  child(property: ObjectExpression['properties'][number] & { type: 'Property' }): Option {
    const name = [this.name, keyName(property)].filter(Boolean).join('.');
    return new Option(this.move, this.file, property.value, name, property);
  }

  /** Its properties by key, with those of the objects that are spread into it. */
  get children(): Map<string, Option> {
    const { value } = this;
    if (value.type !== 'ObjectExpression')
      throw this.refusal('is not written out as an object, so init cannot read it.');
    const pairs = value.properties.flatMap((property): [string, Option][] => {
      if (property.type === 'SpreadElement') return [...this.part(property.argument).children];
      const key = keyName(property);
      if (key === undefined || property.kind !== 'init')
        throw this.part(property).refusal('has a key that is worked out as it runs.');
      return [[key, this.child(property)]];
    });
    return new Map(pairs.filter(([, child]) => lastName(unwrap(child.node)) !== 'undefined'));
  }

  /** Reads each property. One that `readers` lacks has no counterpart. */
  read(readers: Readers): void {
    const { entries } = this.move;
    const first = entries.length;
    for (const [key, child] of this.children)
      this.move.try(() => {
        if (!Object.hasOwn(readers, key)) throw child.refusal('has no counterpart in the preset.');
        readers[key]?.(child);
      });
    entries[first]?.comments.unshift(...this.comments);
  }

  /** Makes it an option of the preset. */
  carry(to: string, code = this.code): void {
    this.move.set(to, code, this.comments);
  }

  /** Leaves it behind, and says so. */
  drop(reason: string): void {
    const { file, move } = this;
    move.draft.dropped.push(`"${this.name}" of ${move.tool}, in ${move.draft.nameOf(file.path)}: ${reason}`);
  }

  refusal(reason: string): StyleError {
    return this.file.error(
      `${this.name ? `"${this.name}"` : 'this value'} ${reason}`,
      this.property ?? this.node,
    );
  }
}

export const to =
  (name: string) =>
  (option: Option): void =>
    option.carry(name);
export const needless =
  (reason: string) =>
  (option: Option): void =>
    option.drop(reason);

/** For an option that has a counterpart only at its default value. */
export const onlyIf =
  (value: unknown, advice = 'has no counterpart in the preset.') =>
  (option: Option): void => {
    if (option.literal !== value) throw option.refusal(advice);
    option.drop('that is the default.');
  };
