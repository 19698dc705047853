import { placeAt, StyleError } from '../base/errors';
import { mainExport } from '../options/evaluate';
import { familyOf, type Preprocessor } from '../base/languages';
import { LIMITS } from '../base/limits';
import { isObject } from '../options/schema';
import { locate } from '../resolve/redirects';
import type { Job } from '../read/sheet-reader';
import { mask } from '../syntax/masked-text';
import { loadModule, loadTokens } from './token-source';
import { formatValue, quote } from './token-values';

/** Variable names, without their sign, and values in one compiler's syntax. */
export type Variables = Map<string, string>;

const TOKEN_LINE = /^([ \t]*)require\(\s*(["'])(.+?)\2\s*\)((?:\.[\w$]+)*)[ \t]*;?(?=[ \t]*(?:\/[/*].*)?$)/gm;

const DECLARATION: Record<Preprocessor, (name: string, value: string) => string> = {
  sass: (name, value) => `$${name}: ${value}`,
  less: (name, value) => `@${name}: ${value}`,
  stylus: (name, value) => `$${name} = ${value}`,
};

export function declarations(variables: Variables, family: Preprocessor): string[] {
  return Array.from(variables, ([name, value]) => DECLARATION[family](name, value));
}

/** The variables of the `tokens` option. */
export function tokenVariables({ project, dependencies, family }: Job): Variables {
  if (family === 'css' || !project.settings.tokens) return new Map();
  return project.cache.get(`token variables ${family}`, dependencies, (own) => {
    const { values = {}, file } = loadTokens(project, own) ?? {};
    return toVariables(
      values,
      family,
      (reason) => new StyleError(reason, file ? { root: project.root, file } : undefined),
    );
  });
}

/** Replaces each `require('./theme.js').dark;` line with that object's variables. */
export function expandTokenLines(job: Job, file: string, text: string): string {
  const family = familyOf(file);
  if (!family || family === 'css' || !text.includes('require(')) return text;
  const masked = mask(text);
  let added = 0;
  return text.replace(
    TOKEN_LINE,
    (line, indent: string, _quote, request: string, keys: string, offset: number) => {
      if (!masked.startsWith('require', offset + indent.length)) return line;
      const place = placeAt(file, text, offset + indent.length);
      const fail = (reason: string): StyleError =>
        new StyleError(reason, { root: job.project.root, ...place });
      const source = locate(job.project, { request, from: file, kind: 'script' });
      if (source === undefined) throw fail(`cannot find "${request}". Check the path or the alias.`);
      if (source === false) return '';
      const exports = loadModule(job.project, source, job.dependencies);
      const pick = (from: unknown): unknown =>
        keys
          .split('.')
          .slice(1)
          .reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], from);
      const values = pick(mainExport(exports)) ?? pick(exports);
      if (!isObject(values))
        throw fail(`require('${request}')${keys} is not an object. Name an object of tokens.`);
      const list = declarations(toVariables(values, family, fail), family);
      if (!/\.sass$/i.test(file)) return indent + list.map((entry) => `${entry};`).join(' ');
      const lines = Math.max(0, list.length - 1);
      job.shift(file, { line: place.line - 1 + added, lines, columns: 0 });
      added += lines;
      return list.map((entry) => indent + entry).join('\n');
    },
  );
}

function toVariables(tokens: object, family: Preprocessor, fail: (reason: string) => Error): Variables {
  const variables: Variables = new Map();

  /** Declares `value` if it has a name, and gives its text. */
  function visit(value: unknown, keys: string[], parents: unknown[], named: boolean): string | undefined {
    if (value === undefined || value === null || typeof value === 'function') return undefined;
    const label = keys.join('.');
    if (parents.includes(value)) throw fail(`the token "${label}" holds itself. Remove the cycle.`);
    if (parents.length > LIMITS.tokenDepth)
      throw fail(`the token "${label}" nests more than ${LIMITS.tokenDepth} deep. Flatten it.`);
    const text = format(value, keys, [...parents, value], named);
    if (text === undefined || !named || keys.length === 0) return text;
    const name = keys
      .join('-')
      .replace(/^[$@]/, '')
      .replace(/[^\w\-\xa1-\uffff]/g, '_')
      .replace(/^(?=-?\d)/, '_');
    if (variables.has(name))
      throw fail(`two tokens give the variable "${name}", one of them "${label}". Rename one.`);
    variables.set(name, text);
    return text;
  }

  function format(
    value: NonNullable<unknown>,
    keys: string[],
    parents: unknown[],
    named: boolean,
  ): string | undefined {
    if (Array.isArray(value)) {
      const list = value.flatMap((item) => visit(item, keys, parents, false) ?? []).join(', ');
      return list || quote('');
    }
    // A colour library's object says what it is.
    if (
      !isObject(value) ||
      (Object.getPrototypeOf(value) && String(value) !== '[object Object]' && keys.length > 0)
    ) {
      return formatValue(String(value), family);
    }
    const pairs = Object.entries(value).flatMap(([key, item]) => {
      const text = visit(item, [...keys, key], parents, named);
      return text === undefined ? [] : `${quote(key)}: ${text.includes(',') ? `(${text})` : text}`;
    });
    return family === 'sass' ? `(${pairs.join(', ')})` : undefined;
  }

  visit(tokens, [], [], true);
  return variables;
}
