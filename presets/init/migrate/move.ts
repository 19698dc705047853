/** Collects the options of one old tool, as code for the preset's config. */
import path from 'node:path';
import type { Node } from 'oxc-parser';
import { StyleError } from '../../core/base/errors';
import { isRelative, relativePath, requestFor } from '../../core/base/paths';
import type { Options } from '../../core/options/types';
import type { Binding } from '../../core/script/tree/bindings';
import { required } from '../../core/script/tree/declarations';
import { innerOf, lastName, stringOf, walk } from '../../core/script/tree/walk';
import type { App } from '../app';
import type { Draft } from '../draft';
import { KEPT_BREAK } from '../source/add';
import { contains, type SourceFile } from '../source/file';
import { refuseIfChanged } from '../source/values';

/** A value in the preset's options. The key `*` spreads it into an object, and `[]` adds it to a list. */
export interface Entry {
  keys: string[];
  code: string;
  comments: string[];
}

export class Move {
  readonly entries: Entry[] = [];
  /** What the entries' code needs before it, by the variable that it declares. Each comes after what it needs itself. */
  readonly declarations = new Map<string, string>();
  readonly problems: StyleError[] = [];
  /** Whether the code came from an ES module. */
  isModule = false;
  /** The preset's options, once these have joined them, if they can be loaded yet. */
  options?: Options;

  constructor(
    readonly app: App,
    readonly draft: Draft,
    readonly tool: string,
  ) {}

  set(option: string, code: string, comments: string[] = []): void {
    this.entries.push({ keys: option.split('.'), code, comments });
  }

  /** Goes on after a problem, so that the user hears of all of them at once. */
  try(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof StyleError)) throw error;
      this.problems.push(error);
    }
  }

  /** The text of a node as JavaScript that works in the preset's config. The declarations that it uses come along. */
  codeOf(file: SourceFile, node: Node, visiting = new Set<Binding>()): string {
    this.isModule ||= file.isModule;
    const text = file.copy();
    const folder = relativePath(file.root, path.dirname(file.path));
    walk(node, file.source, undefined, (each, ancestors) => {
      const parent = ancestors.at(-1);
      const inner = innerOf(each);
      if (/^TSType(Annotation|Parameter\w+)$/.test(each.type)) {
        text.remove(each.start - Number((parent as { optional?: boolean }).optional ?? false), each.end);
        return false;
      }
      if (inner && each.type.startsWith('TS'))
        text.remove(each.start, inner.start).remove(inner.end, each.end);
      if (each.type === 'TemplateElement')
        for (const { 0: found, index } of file.slice(each).matchAll(/\r?\n/g))
          text.update(each.start + index, each.start + index + found.length, KEPT_BREAK);
      if (!folder) return true;
      const request = parent && (required(parent) || parent.type === 'ImportDeclaration') && stringOf(each);
      if (request && isRelative(request))
        text.update(
          each.start,
          each.end,
          JSON.stringify(requestFor(file.root, path.resolve(file.root, folder, request))),
        );
      const isMeta = each.type === 'MemberExpression' && each.object.type === 'MetaProperty';
      const isOwn = (name: string): boolean =>
        isMeta ? lastName(each) === name : file.bindings.isGlobal(each, `__${name}`);
      if (isOwn('dirname'))
        text.appendRight(each.start, '(').prependLeft(each.end, ` + ${JSON.stringify(`/${folder}`)})`);
      else if (isOwn('filename') || isOwn('url'))
        throw file.error("this would mean another file in the preset's config.", each);
      return true;
    });
    for (const binding of file.variables) {
      const use =
        !contains(node, binding.id) &&
        file.bindings.referencesTo(binding).find((each) => contains(node, each));
      if (use && !visiting.has(binding)) this.declare(file, binding, use, new Set([...visiting, binding]));
    }
    return text
      .slice(node.start, node.end)
      .replaceAll('\r\n', '\n')
      .replaceAll(`\n${file.indentAt(node.start)}`, '\n');
  }

  private declare(file: SourceFile, binding: Binding, use: Node, visiting: Set<Binding>): void {
    const { name } = binding.id;
    const holder = file
      .ancestorsOf(binding.id)
      .find(({ type }) => /^(ImportDeclaration|VariableDeclarator|FunctionDeclaration)$/.test(type));
    if (!holder || binding.kind === 'parameter' || binding.kind === 'other')
      throw file.error(`"${name}" has a value only here, and none in the preset's config.`, use);
    refuseIfChanged(file, binding);
    if (binding.request?.includes(this.tool))
      throw file.error(`"${name}" comes from ${this.tool} itself.`, use);

    const code = this.codeOf(file, holder, visiting);
    const statement = holder.type === 'VariableDeclarator' ? (file.parentOf(holder) as Node) : holder;
    const comments =
      binding.request || statement === file.program.body[0] ? [] : file.commentsAbove(statement);
    const whole = holder.type === 'VariableDeclarator' ? `const ${code};` : code.replace(/(?<=['"])$/, ';');
    const known = this.declarations.get(name);
    if (known !== undefined && !isSameCode(known, whole))
      throw file.error(`another config has a "${name}" too. Rename one.`, binding.id);
    this.declarations.set(
      name,
      known ?? [...comments.map((comment) => file.slice(comment)), whole].join('\n'),
    );
  }
}

/** Whether two pieces of code differ only in how they are spelled. The first may have comments before it. */
export function isSameCode(first: string, second: string): boolean {
  const bare = (code: string): string =>
    code.replace(/[\s;\0]|,(?=\s*[}\]])|node:/g, '').replaceAll('"', "'");
  const [one, other] = [bare(first), bare(second)];
  return one === other || (/^\/[/*]/.test(one) && one.endsWith(other));
}
