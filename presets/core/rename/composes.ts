/** `composes`, which adds other classes to the export of one. */
import type { CSSImports } from 'icss-utils';
import type { Declaration } from 'postcss';
import { memo } from '../base/lists';
import { unescapeName } from '../syntax/selectors';

const FROM = /^([^]+?)\s+from\s+(?:"([^"]+)"|'([^']+)'|global)$/;

export const COMPOSES = /^compose(s|-with)$/i;

export class Composer {
  /** For each imported sheet, those that some rule lists before it. */
  private readonly earlier = new Map<string, string[]>();
  private readonly listedBy = new Map<unknown, string[]>();
  private readonly given: string[];
  private readonly placeholders = new Map<string, string>();

  /** It adds to both. `imports` holds what `@value` and `:import` have brought. */
  constructor(
    private readonly exports: Map<string, string[]>,
    private readonly imports: CSSImports,
  ) {
    this.given = Object.keys(imports);
    for (const request of this.given) this.list(request, this);
  }

  isImported(name: string): boolean {
    return this.given.some((request) => Object.hasOwn(this.imports[request] ?? {}, name));
  }

  /** `classes` are those of the declaration's rule. */
  compose(declaration: Declaration, classes: string[]): void {
    for (const group of declaration.value.split(',')) {
      const [, listed, double, single] = FROM.exec(group.trim()) ?? [];
      const request = double ?? single;
      if (request) this.list(request, declaration.parent);
      for (const name of (listed ?? group.trim()).split(/\s+/)) {
        for (const own of classes) {
          const added = request
            ? [this.import(request, name)]
            : listed
              ? [name]
              : this.find(name, declaration);
          this.exports.get(own)?.push(...added);
        }
      }
    }
    declaration.remove();
  }

  /** The imports in the order of the page: each after those that a rule lists before it. */
  sortedImports(): CSSImports {
    const order = [...this.given];
    const seen = new Set<string>();
    let last = -1;
    const place = (request: string): void => {
      if (seen.has(request)) return;
      seen.add(request);
      this.earlier.get(request)?.forEach(place);
      if (this.given.includes(request)) last = order.indexOf(request);
      else order.splice(++last, 0, request);
    };
    for (const request of this.earlier.keys()) place(request);
    return Object.fromEntries(order.map((request) => [request, this.imports[request] ?? {}]));
  }

  private find(name: string, declaration: Declaration): string[] {
    const [, global] = /^global\((.+)\)$/.exec(name) ?? [];
    if (global ?? this.isImported(name)) return [global ?? name];
    const found = this.exports.get(name) ?? this.exports.get(unescapeName(name));
    if (found) return [...found];
    throw declaration.error(
      `referenced class name "${name}" in ${declaration.prop} not found. Define it above this rule, or say which sheet it is from.`,
    );
  }

  private import(request: string, name: string): string {
    return memo(this.placeholders, `${request}\0${name}`, () => {
      const placeholder = `i__imported_${name.replace(/\W/g, '_')}_${this.placeholders.size}`;
      (this.imports[request] ??= {})[placeholder] = name;
      return placeholder;
    });
  }

  private list(request: string, owner: unknown): void {
    const listed = memo(this.listedBy, owner, () => []);
    if (listed.includes(request)) return;
    memo(this.earlier, request, () => []).push(...listed);
    listed.push(request);
  }
}
