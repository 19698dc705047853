/** Follows a string through its script, to the class strings that map it and to the places where it leaves. */
import type { CallExpression, Node } from 'oxc-parser';
import { distinctBy, memo } from '../../core/base/lists';
import type { ClassValues } from '../../core/script/class-strings/class-values';
import { importOf } from '../../core/script/class-strings/scoped-calls';
import type { Site } from '../../core/script/class-strings/sites';
import { branchesOf, isBuilt, isSum, piecesOf } from '../../core/script/class-strings/value-parts';
import type { Binding } from '../../core/script/tree/bindings';
import { inPattern } from '../../core/script/tree/declarations';
import type { Script } from '../../core/script/tree/script';
import { innerOf, isFunction, lastName, memberName, unwrap } from '../../core/script/tree/walk';
import { changed, type Held, keyOf } from './held';
import { holesOf } from './spellings';
import {
  assignmentExit,
  attributeExit,
  callExit,
  CLASS_NAME,
  comparisonExit,
  type Exit,
  LEAVES,
  templateExit,
} from './takers';

export type Arrival = { site: Site } & Pick<Held, 'isExact' | 'isChosen' | 'isPassed'>;
export type End = Exit | Arrival;

/** Functions and methods whose result holds what they were given, and that keep nothing. */
const HANDS_BACK = /^(useMemo|useCallback|String|freeze|values|entries|keys|join|split|concat)$/;
const LISTS_KEYS = /^(keys|entries|values|join)$/;
/** The methods of lists that take a function. jQuery has some of these names too, and gives them selectors. */
const LOOPS = /^(map|flatMap|forEach|filter|find|some|every|reduce)$/;
const VARIANT_PACKAGE = /^(class-variance-authority|cva|tailwind-variants(\/lite)?)$/;
const ENDS_QUIETLY =
  /Statement$|^(Unary|Update|Import)Expression$|^(Import|Export(Named|All))Declaration$|^(Im|Ex)port(Specifier|Attribute)$|^TS(Module|ExternalModule|Literal)/;

export class Flow {
  private readonly known = new Map<Binding, Map<number, End[]>>();
  private readonly holes = new Map<Node, Map<Node, boolean>>();
  /** The variables that the walk under way has passed. */
  private passed?: Map<Binding, Set<number>>;
  private skips = 0;
  private readsKeys?: boolean;

  constructor(
    private readonly script: Script,
    private readonly values: ClassValues | undefined,
    private readonly sites: Map<Node, Site>,
  ) {}

  endsOf(node: Node, held: Held): End[] {
    const { script } = this;
    if (node.type !== 'Literal' && this.values?.isFinal(node)) return exit(LEAVES, held);
    const site = this.sites.get(node);
    if (site) return this.intoSite(site, held);
    const parent = script.bindings.parentOf(node);
    if (!parent) return [];
    const onward = (changes?: Partial<Held>): End[] =>
      this.endsOf(parent, changes ? changed(held, changes) : held);
    if (innerOf(parent)) return onward();

    switch (parent.type) {
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
        return branchesOf(parent)?.includes(node)
          ? onward({ isChosen: held.isChosen || branchesOf(parent)?.length === 2 })
          : [];
      case 'BinaryExpression':
      case 'TemplateLiteral':
        if (isBuilt(parent)) return this.isGlued(node, parent) && !held.isPadded ? [] : onward();
        return parent.type === 'BinaryExpression'
          ? exit(comparisonExit(script, parent.left === node ? parent.right : parent.left), held)
          : [];
      case 'SwitchCase':
        return exit(
          comparisonExit(script, (script.bindings.parentOf(parent) as { discriminant: Node }).discriminant),
          held,
        );
      case 'ArrayExpression':
      case 'ObjectExpression':
      case 'SpreadElement':
      case 'AwaitExpression':
        return onward();
      case 'Property':
        if (script.bindings.parentOf(parent)?.type !== 'ObjectExpression') return [];
        return onward({ as: parent.value === node ? (held.as === 'key' ? 'key' : 'value') : 'key' });
      case 'MemberExpression':
        if (parent.object !== node) return [];
        return this.throughMember(parent, held);
      case 'CallExpression':
        return parent.callee === node ? onward({ isExact: false }) : this.throughCall(parent, node, held);
      case 'NewExpression':
        return /^(Set|Map)$/.test(lastName(parent.callee))
          ? onward({ isExact: false })
          : exit(callExit(script, parent.callee, [], node), held);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.fromFunction(parent, held);
      case 'VariableDeclarator':
        return parent.init === node ? this.intoPattern(parent.id, held) : [];
      case 'AssignmentPattern':
        return parent.right === node ? this.intoPattern(parent.left, held) : [];
      case 'AssignmentExpression':
        if (parent.right !== node) return [];
        if (parent.left.type === 'MemberExpression') return exit(assignmentExit(parent.left), held);
        return [...this.intoPattern(parent.left, changed(held, { isChosen: true })), ...onward()];
      case 'ForOfStatement':
      case 'ForInStatement': {
        const target =
          parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0]?.id : parent.left;
        // The items of a list keep their keys.
        const isItem = parent.type === 'ForOfStatement' && held.as === 'key';
        return target && parent.right === node
          ? this.intoPattern(target, { as: isItem ? 'key' : 'text', isExact: false, isQuoted: held.isQuoted })
          : [];
      }
      case 'JSXExpressionContainer':
        return onward();
      case 'JSXAttribute': {
        const end = attributeExit(script, parent);
        return exit(
          end,
          end?.isSure ? changed(held, { as: 'text', isExact: held.isExact && held.as !== 'key' }) : held,
        );
      }
      case 'JSXElement':
        return /^(style|script)$/i.test(script.slice(parent.openingElement.name)) ? exit(LEAVES, held) : [];
      case 'TaggedTemplateExpression':
        return exit(templateExit(script, parent.tag), held);
      case 'JSXFragment':
        return [];
      case 'ExportSpecifier':
        return node.type === 'Identifier' ? exit(LEAVES, held) : [];
      default:
        return ENDS_QUIETLY.test(parent.type) ? [] : exit(LEAVES, held);
    }
  }

  /** Whether anything in the script can make a class of a key without quotes. Most objects are in scripts where nothing can. */
  mayReadKeys(): boolean {
    const isText = (node: Node): boolean =>
      node.type === 'Literal' ||
      ((isBuilt(node) ? piecesOf(node) : branchesOf(node))?.every(isText) ?? false);
    const reads = (node: Node): boolean => {
      if (node.type === 'JSXAttribute') {
        const { expression } = (node.value ?? {}) as { expression?: Node };
        return Boolean(expression && CLASS_NAME.test(this.script.slice(node.name)) && !isText(expression));
      }
      if (node.type !== 'CallExpression') return node.type === 'ForInStatement';
      const name = lastName(unwrap(node.callee));
      return LISTS_KEYS.test(name) || CLASS_NAME.test(name) || this.values?.isHelper(node) === true;
    };
    return (this.readsKeys ??=
      ![...this.sites.keys()].every(isText) || this.script.bindings.nodes().some(reads));
  }

  private intoSite(site: Site, held: Held): End[] {
    if (held.as !== (site.isDeep ? 'value' : 'key'))
      return [{ site, isExact: held.isExact, isChosen: held.isChosen, isPassed: held.isPassed }];
    // A component may give such an object to its own helper, and the keys are not mapped then.
    const { node } = site;
    return !site.isDeep && node.type === 'JSXAttribute' && this.script.slice(node.name) === 'className'
      ? [LEAVES]
      : [];
  }

  private isGlued(hole: Node, parent: Node): boolean {
    let whole = parent;
    for (let above; isSum((above = this.script.bindings.parentOf(whole)));) whole = above;
    return memo(this.holes, whole, () => holesOf(whole)).get(hole) === true;
  }

  private throughMember(member: Node, held: Held): End[] {
    if (held.as === 'key' || memberName(member) === 'length') return [];
    const call = this.script.bindings.parentOf(member);
    const picked: Held = changed(held, { as: 'text', isExact: false });
    if (call?.type !== 'CallExpression' || call.callee !== member) return this.endsOf(member, picked);
    const method = memberName(member) ?? '';
    if (/^(includes|indexOf|has)$/.test(method))
      return call.arguments.flatMap((other) => exit(comparisonExit(this.script, other), picked));
    const [callback] = call.arguments;
    const given =
      LOOPS.test(method) && callback && lastName(callback) !== 'Boolean'
        ? (this.intoFunction(callback, undefined, picked) ?? exit(LEAVES, picked))
        : [];
    const isReplaced = /^(map|flatMap|forEach|some|every)$/.test(method);
    return [...given, ...(isReplaced ? [] : this.endsOf(call, piecesOf(call) ? held : picked))];
  }

  private throughCall(call: CallExpression, argument: Node, held: Held): End[] {
    const { script, values } = this;
    const { callee } = call;
    const name = lastName(unwrap(callee));
    if (values?.isHelper(call))
      return held.as === 'value' ? [] : this.endsOf(call, changed(held, { as: 'text' }));
    const inexact: Held = changed(held, { isExact: false });
    if (VARIANT_PACKAGE.test(importOf(script, callee)?.request ?? ''))
      return held.as === 'key' ? [] : this.endsOf(call, changed(inexact, { as: 'text' }));
    const passed: Held = changed(inexact, { isPassed: true });
    const given = this.intoFunction(callee, call.arguments.indexOf(argument as never), passed);
    if (given) return given;
    const handsBack = HANDS_BACK.test(name) || (LOOPS.test(name) && isFunction(argument));
    if (handsBack && !importOf(script, callee)?.request.startsWith('.'))
      return this.endsOf(call, LISTS_KEYS.test(name) ? changed(inexact, { as: 'text' }) : inexact);
    const list =
      callee.type === 'MemberExpression' &&
      /^(push|unshift)$/.test(name) &&
      values?.variableOf(callee.object);
    if (list) return this.intoVariable(list, changed(held, { isChosen: true }));
    const end = callExit(script, callee, call.arguments, argument);
    if (end !== LEAVES) return exit(end, held);
    // A function whose result is a class string is taken for a helper that only the user knows.
    const results = this.endsOf(call, changed(passed, { as: 'text' })).filter((result) => 'site' in result);
    const isInSite = results.some(({ site: { node } }) => node.start <= call.start && call.end <= node.end);
    return isInSite
      ? results
      : [...results, ...exit(LEAVES, CLASS_NAME.test(name) ? changed(held, { as: 'text' }) : held)];
  }

  /** `undefined` unless `callee` is a function of this script. Without `position`, any parameter may get the string. */
  private intoFunction(callee: Node, position: number | undefined, held: Held): End[] | undefined {
    const { init = callee, kind } = this.script.bindings.of(unwrap(callee)) ?? {};
    const target = unwrap(init);
    if (!isFunction(target) || kind === 'let' || /\barguments\b/.test(this.script.slice(target)))
      return undefined;
    const { params } = target as { params: Node[] };
    const taking = params.filter(
      ({ type }, at) => position === undefined || at === position || type === 'RestElement',
    );
    return taking.flatMap((pattern) => this.intoPattern(pattern, held));
  }

  private fromFunction(inside: Node, held: Held): End[] {
    let node: Node | undefined = inside;
    while (node && !isFunction(node)) node = this.script.bindings.parentOf(node);
    const chosen = changed(held, { isChosen: true });
    if (node?.type !== 'FunctionDeclaration') return node ? this.endsOf(node, chosen) : [];
    return node.id ? this.intoPattern(node.id, chosen) : exit(LEAVES, held);
  }

  private intoPattern(pattern: Node, held: Held): End[] {
    const isWhole =
      pattern.type === 'Identifier' || pattern.type === 'RestElement' || pattern.type === 'AssignmentPattern';
    if (!isWhole && held.as === 'key') return [];
    const ids =
      pattern.type === 'Identifier' ? [pattern] : inPattern(pattern, { kind: 'other' }).map(({ id }) => id);
    return ids.flatMap((id) => {
      const binding = this.script.bindings.of(id);
      return binding
        ? this.intoVariable(binding, isWhole ? held : changed(held, { as: 'text', isExact: false }))
        : exit(LEAVES, held);
    });
  }

  private intoVariable(binding: Binding, held: Held): End[] {
    const key = keyOf(held);
    const known = this.known.get(binding)?.get(key);
    if (known) return known;
    const isFirst = !this.passed;
    const passed = (this.passed ??= new Map());
    if (passed.get(binding)?.has(key)) return (this.skips++, []);
    passed.set(binding, (passed.get(binding) ?? new Set()).add(key));
    const { skips } = this;
    try {
      const all: End[] = binding.isExported ? exit(LEAVES, held) : [];
      for (const reference of this.script.bindings.referencesTo(binding))
        for (const end of this.endsOf(reference, held)) all.push(end);
      const ends = distinct(all);
      // A later variable may have skipped those that were passed before it.
      if (isFirst || skips === this.skips) memo(this.known, binding, () => new Map()).set(key, ends);
      return ends;
    } finally {
      if (isFirst) this.passed = undefined;
    }
  }
}

/** An object's keys are classes only to what is known to take classes. */
function exit(end: Exit | undefined, held: Held): End[] {
  if (!end || held.as === 'key') return end && held.isQuoted ? [LEAVES] : [];
  return [held.isExact || !end.isSure ? end : { ...end, isSure: false }];
}

/** A table that a thousand elements read has a few ends, and not a thousand. */
function distinct(ends: End[]): End[] {
  if (ends.length < 2) return ends;
  const textOf = (end: End): string =>
    'site' in end
      ? end.isExact
        ? String(end.site.node.start)
        : String(!end.isPassed)
      : `${end.way} ${end.isSure} ${end.taker}`;
  return distinctBy(ends, textOf);
}
