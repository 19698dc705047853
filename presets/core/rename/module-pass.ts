/** Names a module's classes, ids and keyframes in one walk of its tree. A test holds it to css-loader's plugins. */
import type { CSSImports } from 'icss-utils';
import type { AtRule, Container, Declaration, Rule } from 'postcss';
import { memo } from '../base/lists';
import type { Written } from '../postcss/written';
import { editScopeBounds, isKeyframes, unescapeName } from '../syntax/selectors';
import { Composer, COMPOSES } from './composes';
import { KeyframeNames, LIKE_ANIMATION, type Namer } from './keyframes';
import { checkPurity, hasOwnStyle } from './purity';
import {
  isBlank,
  type Mark,
  type Name,
  printSelectors,
  readSelectors,
  type Selector,
} from './selector-parts';

export interface Naming {
  name: Namer;
  /** Holds for a name that has no mark. */
  mode: Mark;
  isPure: boolean;
  exportGlobals?: boolean;
  /** With this, only what the sheet itself wrote is named. */
  written?: Written;
}

/** Where a node stands. */
interface Context {
  /** The modes of selectors and of declarations here. */
  selectors: Mark;
  values: Mark;
  isInRule: boolean;
  isInPureRule: boolean;
  /** The classes that may compose here. */
  classes?(): string[] | undefined;
}

type Step = () => void;

const LOCAL_VALUE = /"[^"]*"|'[^']*'|:local\s*\((.+?)\)/g;

export class ModulePass {
  readonly exports = new Map<string, string[]>();
  readonly classes = new Set<string>();
  readonly composer: Composer;
  private readonly keyframes: KeyframeNames;
  private readonly names = new Map<string, string>();
  /**
   * Short names and the keys of exports follow the order in which names are met, and that is css-loader's: each outermost
   * rule with all its declarations, then the selectors nested in it, and keyframes after all rules.
   */
  private readonly steps: Record<'rules' | 'nested' | 'keyframes' | 'outside', Step[]> = {
    rules: [],
    nested: [],
    keyframes: [],
    outside: [],
  };

  constructor(
    private readonly naming: Naming,
    imports: CSSImports,
  ) {
    this.composer = new Composer(this.exports, imports);
    this.keyframes = new KeyframeNames((name) => this.composer.isImported(name), naming.written);
  }

  run(...roots: Container[]): void {
    const { mode } = this.naming;
    for (const root of roots)
      this.visit(root, { selectors: mode, values: mode, isInRule: false, isInPureRule: false });
    for (const steps of Object.values(this.steps)) for (const step of steps) step();
  }

  private visit(container: Container, context: Context): void {
    container.each((node) => {
      if (node.type === 'decl') this.visitDeclaration(node, context);
      else if (node.type === 'rule') this.visitRule(node, context);
      else if (node.type === 'atrule') this.visitAtRule(node, context);
    });
  }

  private visitRule(rule: Rule, context: Context): void {
    const { selector } = rule;
    const { selectors, values, isInPureRule } = context;
    const inner: Context = { selectors, values, isInRule: true, isInPureRule, classes: undefined };
    if (!isKeyframes(rule.parent) && !/^:(import|export)\b/.test(selector)) {
      const { list, mode, isPure } = this.read(rule, selector, context);
      // Native nesting keeps `:global { ... }` as a parent rule.
      if (selector === ':global') inner.selectors = 'global';
      else inner.values = mode;
      inner.isInPureRule = isPure;
      if (!context.isInRule) inner.classes = () => this.singleClasses(rule, list, context);
      this.later(context, () => (rule.selector = this.print(rule, list, context)));
    }
    this.visit(rule, inner);
    if (!context.isInRule) for (const step of this.steps.nested.splice(0)) this.steps.rules.push(step);
  }

  private visitAtRule(rule: AtRule, context: Context): void {
    let values = this.naming.mode;
    if (/keyframes$/i.test(rule.name)) {
      const { mark, rename } = this.keyframes.read(rule, values);
      if (this.naming.isPure && mark === 'global')
        checkPurity(rule, '@keyframes :global(...) is not allowed in pure mode. Move it to a global sheet.');
      this.steps.keyframes.push(() => rename(this.export));
      values = mark ?? values;
    } else if (/^scope$/i.test(rule.name)) {
      const bounds: Selector[][] = [];
      editScopeBounds(rule.params, (bound) => (bounds.push(this.read(rule, bound, context).list), bound));
      this.later(context, () => {
        rule.params = editScopeBounds(rule.params, () => this.print(rule, bounds.shift() ?? [], context));
      });
    }
    if (rule.nodes) this.visit(rule, { ...context, values, classes: undefined });
  }

  private visitDeclaration(declaration: Declaration, { values, isInRule, classes }: Context): void {
    const { rules, outside } = this.steps;
    if (LIKE_ANIMATION.test(declaration.prop)) {
      const name = isInRule ? this.export : this.naming.name;
      (isInRule ? rules : outside).push(() => this.keyframes.renameUses(declaration, values, name));
    } else if (isInRule && COMPOSES.test(declaration.prop)) {
      rules.push(() => this.composer.compose(declaration, classes?.() ?? refuseComposes(declaration)));
    } else if (isInRule && declaration.value.includes(':local')) {
      const rename = (text: string, local?: string): string =>
        local ? this.export(unescapeName(local)) : text;
      rules.push(() => (declaration.value = declaration.value.replace(LOCAL_VALUE, rename)));
    }
  }

  private later({ isInRule }: Context, step: Step): void {
    this.steps[isInRule ? 'nested' : 'rules'].push(step);
  }

  private read(
    node: Rule | AtRule,
    text: string,
    context: Context,
  ): { list: Selector[]; mode: Mark; isPure: boolean } {
    let list: Selector[];
    try {
      list = readSelectors(text, true);
    } catch (error) {
      throw node.error((error as Error).message);
    }
    const mode = list[0]?.mark ?? context.selectors;
    if (list.some(({ mark = context.selectors }) => mark !== mode)) {
      throw node.error(
        `some selectors of "${text}" end as global and some as local. Write :global(...) around each global name, or split the rule.`,
      );
    }
    if (!this.naming.isPure) return { list, mode, isPure: false };
    const isLocal = (part: string | Name): boolean => this.isLocal(part, node, context);
    const isPure = context.isInPureRule || list.every(({ parts }) => parts.some(isLocal));
    // A plugin's rule is spared a check that is meant for the user's.
    const counts =
      (node.type !== 'rule' || hasOwnStyle(node)) && this.naming.written?.hasSelector(text) !== false;
    checkPurity(
      node,
      !isPure && counts && `the selector "${text}" is not pure. Give it a local class or id.`,
    );
    return { list, mode, isPure };
  }

  private print(node: Rule | AtRule, list: Selector[], context: Context): string {
    return printSelectors(list, (found) => {
      const { value } = found;
      if (this.isLocal(found, node, context)) {
        if (found.isClass) this.classes.add(value);
        return this.export(value);
      }
      if (!this.naming.exportGlobals || found.isValue || this.composer.isImported(value)) return undefined;
      // What the user has marked is theirs, and what a plugin has brought is not.
      const isMarked = found.mark === 'global' || context.selectors !== this.naming.mode;
      if (isMarked || this.isOwn(found, node)) this.exports.set(value, [value]);
      return undefined;
    });
  }

  private isLocal(part: string | Name, node: Rule | AtRule, { selectors }: Context): boolean {
    if (typeof part === 'string' || part.isValue || (part.mark ?? selectors) === 'global') return false;
    return (part.mark === 'local' || !this.composer.isImported(part.value)) && this.isOwn(part, node);
  }

  private isOwn(name: Name, node: Rule | AtRule): boolean {
    return this.naming.written?.hasName(name, node) !== false;
  }

  /** `undefined` unless each selector is one local class. */
  private singleClasses(rule: Rule, list: Selector[], context: Context): string[] | undefined {
    const classes = list.flatMap(({ parts }) => {
      const [only, ...more] = parts.filter((part) => !isBlank([part]));
      const isSingle = typeof only === 'object' && only.isClass && more.length === 0;
      return isSingle && this.isLocal(only, rule, context) ? [only.value] : [];
    });
    return classes.length === list.length ? classes : undefined;
  }

  private readonly export: Namer = (local) => {
    const name = memo(this.names, local, () => this.naming.name(local));
    const exported = memo(this.exports, local, () => []);
    if (!exported.includes(name)) exported.push(name);
    return name;
  };
}

function refuseComposes(declaration: Declaration): never {
  throw declaration.error(
    'composition is only allowed in a rule that is not nested, and whose selector is a single local class. Move it to such a rule.',
  );
}
