import type { Node } from 'oxc-parser';
import { addTo } from '../base/lists';
import type { Linker } from './linker';
import { isTypeScript } from './tree/parse';
import { firstStatement, type Script } from './tree/script';
import { isFunction } from './tree/walk';

type Helper = 'map' | 'keep' | 'guard' | 'guardProps' | 'unmark' | 'merge' | 'pick';

const NEEDS: Partial<Record<Helper, Helper>> = { guard: 'map', guardProps: 'guard' };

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
    for (let each: Helper | undefined = helper; each; each = NEEDS[each]) this.used.add(each);
    return `${this.script.name(helper)}(`;
  }

  /** Whether the script maps a value as it runs, and so needs its sheets' tables. */
  get needsTables(): boolean {
    return this.used.has('map');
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
    if (!body) this.variables.push(name);
    else addTo(this.temporaries, body, name);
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

    const imported = [used.has('map') && 'mapper', used.has('merge') && 'join'].filter(
      (name) => name !== false,
    );
    const functions = this.functions(sheets);
    const code = [
      this.variables.length > 0 && declare(this.variables),
      used.has('map') && declare([script.name('mapped')]),
      ...[...used].sort().map((helper) => `${hide}function ${script.name(helper)}${functions[helper]()}`),
    ].filter(Boolean);
    if (code.length > 0) script.text.append(`\n${code.join('\n')}\n`);
    if (imported.length === 0) return;

    const from = JSON.stringify(this.linker.own('runtime', script));
    const names = (separator: string): string =>
      imported.map((name) => name + separator + script.name(name)).join();
    const statement = usesRequire(script, this.linker)
      ? `${hide}const {${names(':')}}=require(${from});`
      : `import {${names(' as ')}} from ${from};`;
    script.text.prependRight(firstStatement(script.program.body)?.start ?? 0, statement);
  }

  /** Each helper's parameters and body. A NUL marks a word that is not the script's own. */
  private functions(sheets: string[]): Record<Helper, () => string> {
    const { script, any } = this;
    const [map, mapped, mapper, keep, guard, merge, join] = 'map mapped mapper keep guard merge join'
      .split(' ')
      .map((purpose) => script.name(purpose));
    const one = `(v${any})${any}`;
    const two = `(v${any},d${any && `?${any}`})${any}`;
    const isText = 'typeof v=="string"';
    const isPlain = 'v&&v.constructor===Object';
    const entries = (pair: string): string => `Object.fromEntries(Object.entries(v).map(([k,x])=>${pair}))`;
    return {
      map: () => `${two}{return(${mapped}||(${mapped}=${mapper}(${sheets.join()})))(v,d)}`,
      keep: () => `${one}{return ${isText}?v.replace(/\\S+/g,"$&\\0"):Array.isArray(v)?v.map(${keep}):v}`,
      guard: () =>
        `${two}{return ${isText}?v.replace(/\\S+/g,w=>${map}(w)===w?w:w+"\\0"):Array.isArray(v)?v.map(x=>${guard}(x,d)):` +
        `d&&${isPlain}?${entries(`[${guard}(k),x]`)}:v}`,
      guardProps: () =>
        `${one}{var c=${isPlain}&&typeof v.className=="string"&&${guard}(v.className);return c&&c!==v.className?{...v,className:c}:v}`,
      // What holds no mark stays the same object.
      unmark: () =>
        `${one}{var u=(x${any})=>typeof x=="string"?x.replace(/\\0/g,""):x;` +
        `return(Array.isArray(v)||${isPlain})&&Object.entries(v).flat().some(x=>!Object.is(u(x),x))?Array.isArray(v)?v.map(u):${entries('[u(k),u(x)]')}:u(v)}`,
      pick: () => `(r${any},k${any},c${any && `?${any}`})${any}{return r?.[k]??c}`,
      merge: () =>
        `(a${any},b${any})${any}{return typeof a=="function"?(...r${any})=>${merge}(a(...r),b):typeof b=="function"?(...r${any})=>${merge}(a,b(...r)):${join}([a,b])||void 0}`,
    };
  }
}

export function usesRequire({ program, source, file }: Script, { lacksRequire }: Linker): boolean {
  if (lacksRequire || program.body.some(({ type }) => /^(Import|Export)\w*Declaration$/.test(type)))
    return false;
  return /\.c[jt]s$/i.test(file) || /\brequire\s*\(|\b(module\.exports|exports\.\w)/.test(source);
}
