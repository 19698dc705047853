import type { Node } from 'oxc-parser';
import type { Linker } from './linker';
import { isTypeScript } from './tree/parse';
import { firstStatement, type Script } from './tree/script';
import { isFunction } from './tree/walk';

type Helper = 'map' | 'keep' | 'merge' | 'pick';

/**
 * The functions that a rewritten script calls. They are declarations at its end, so they move no line, and exist
 * even when an import cycle calls into the script before it has run.
 */
export class Helpers {
  private readonly used = new Set<Helper>();
  private readonly variables: string[] = [];
  private readonly temporaries = new Map<Node, string[]>();
  private readonly any: string;
  private readonly hide: string;

  constructor(
    private readonly script: Script,
    private readonly linker: Linker,
  ) {
    this.any = linker.typed && isTypeScript(script.file) ? ': any' : '';
    this.hide = linker.hidesHelpers ? '/* istanbul ignore next */' : '';
  }

  call(helper: Helper): string {
    this.used.add(helper);
    return `${this.script.name(helper)}(`;
  }

  /** Opens an expression that stores a required sheet, and has the next class string read the sheets again. */
  assignSheet(name: string): string {
    this.variables.push(name, this.script.name('mapped'));
    return `${name} = (${this.script.name('mapped')} = void 0, `;
  }

  /** A variable of the nearest function, so that a component that renders itself does not share it. */
  temporary(ancestors: Node[]): string {
    const name = this.script.freshName();
    const body = ancestors.findLast((node, index) => {
      const parent = ancestors[index - 1];
      return parent && isFunction(parent) && (parent as { body?: Node }).body === node;
    });
    if (body) this.temporaries.set(body, [...(this.temporaries.get(body) ?? []), name]);
    else this.variables.push(name);
    return name;
  }

  /** `sheets` are the arguments of the runtime's `mapper`. */
  emit(sheets: string[]): void {
    const { script, any, hide, used } = this;
    const declare = (names: string[]): string => `var ${names.map((name) => name + any).join()};`;
    for (const [body, names] of [...this.temporaries].sort(([a], [b]) => b.start - a.start)) {
      const first = body.type === 'BlockStatement' ? firstStatement(body.body) : undefined;
      if (first) script.text.appendLeft(first.start, declare(names));
      else script.wrap(body, `{${declare(names)}return `, '}');
    }

    const [map, mapped, keep, merge, pick] = ['map', 'mapped', 'keep', 'merge', 'pick'].map((purpose) =>
      script.name(purpose),
    );
    const imported = [used.has('map') && 'mapper', used.has('merge') && 'join'].filter(
      (name) => name !== false,
    );
    const optional = any && `?${any}`;
    const code = [
      this.variables.length > 0 && declare(this.variables),
      used.has('map') &&
        `var ${mapped}${any};${hide}function ${map}(v${any},d${optional})${any}{return(${mapped}||(${mapped}=${script.name('mapper')}(${sheets.join()})))(v,d)}`,
      used.has('keep') &&
        `${hide}function ${keep}(v${any})${any}{return typeof v=="string"?v.replace(/\\S+/g,"$&\\0"):v}`,
      used.has('pick') && `${hide}function ${pick}(r${any},c${optional})${any}{return r?.className??c}`,
      used.has('merge') &&
        `${hide}function ${merge}(a${any},b${any})${any}{return typeof a=="function"?(...r${any})=>${merge}(a(...r),b):typeof b=="function"?(...r${any})=>${merge}(a,b(...r)):${script.name('join')}([a,b])||void 0}`,
    ].filter(Boolean);
    if (code.length > 0) script.text.append(`\n${code.join('\n')}\n`);
    if (imported.length === 0) return;

    const from = JSON.stringify(this.linker.own('runtime', script));
    const names = (separator: string): string =>
      imported.map((name) => name + separator + script.name(name)).join();
    const statement = usesRequire(script)
      ? `${hide}const {${names(':')}}=require(${from});`
      : `import {${names(' as ')}} from ${from};`;
    script.text.prependRight(firstStatement(script.program.body)?.start ?? 0, statement);
  }
}

export function usesRequire({ program, source, file }: Script): boolean {
  if (program.body.some(({ type }) => /^(Import|Export)\w+Declaration$/.test(type))) return false;
  return /\.c[jt]s$/i.test(file) || /\brequire\s*\(|\b(module\.exports|exports\.\w)/.test(source);
}
