import { types } from 'node:util';
import * as v from 'valibot';
import { type Place, StyleError } from '../base/errors';
import { SHEET_EXTENSIONS } from '../base/languages';
import { lazy } from '../base/loading';
import { templateProblem } from './placeholders';
import type { CompileHooks, Options } from './types';

const spelling = lazy<typeof import('fastest-levenshtein')>('fastest-levenshtein');

type Schema = v.GenericSchema;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !types.isRegExp(value);
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isPattern = (value: unknown): boolean => isText(value) || types.isRegExp(value);
const isOneOf = (list: unknown[]) => (value: unknown) => list.includes(value);
const matches = (pattern: RegExp) => (value: unknown) => typeof value === 'string' && pattern.test(value);

function expect(wanted: string, ...tests: ((value: unknown) => boolean)[]): Schema {
  return v.custom(
    (value) => tests.some((test) => test(value)),
    (issue) => `must be ${wanted}, not ${issue.received}`,
  );
}

/** An object with only these keys, all optional but for `required`. */
export function fields(entries: Record<string, Schema>, required: string[] = []): Schema {
  const keys = Object.keys(entries);
  const shape = Object.fromEntries(
    Object.entries(entries).map(([key, schema]) => [
      key,
      required.includes(key) ? schema : v.optional(schema),
    ]),
  );
  const strict = v.strictObject(shape, (issue) =>
    issue.expected === 'never'
      ? `is unknown. Did you mean "${spelling().closest(String(issue.input), keys)}"?`
      : 'is missing',
  );
  return v.lazy((value) => (isObject(value) ? strict : expect('an object')));
}

export const list = (item: Schema): Schema =>
  v.array(item, (issue) => `must be a list, not ${issue.received}`);
export const oneOrList = (item: Schema): Schema =>
  v.lazy((value) => (Array.isArray(value) ? list(item) : item));
export const objectOr = (object: Schema, other: Schema): Schema =>
  v.lazy((value) => (isObject(value) ? object : other));
const toggle = (entries: Record<string, Schema>): Schema =>
  objectOr(fields(entries), expect('true, false or an object', isOneOf([true, false])));

export const text = expect('a string', isText);
export const flag = expect('true or false', isOneOf([true, false]));
export const callback = expect('a function', isFunction);
export const patternOrCallback = expect('a glob, a regular expression or a function', isPattern, isFunction);
const record = expect('an object', isObject);
const pattern = expect('a string or a regular expression', isPattern);
const files = oneOrList(pattern);
const word = expect('letters, digits, "-" or "_"', matches(/^[\w-]+$/));
const NAME_PART = /^(?:[\w-]|[^\0-\xa0\s])*$/u;
const MODES = ['local', 'global', 'pure', 'icss'];
const CONVENTIONS = ['as-is', 'camel-case', 'camel-case-only', 'dashes', 'dashes-only'];
const CAMEL_CONVENTIONS = ['asIs', 'camelCase', 'camelCaseOnly', 'dashesOnly'];

const template = v.pipe(
  expect('a template or a function', isText, isFunction),
  v.check(
    (value) => typeof value !== 'string' || !templateProblem(value),
    (issue) => String(templateProblem(String(issue.input))),
  ),
);

const characters = v.pipe(
  list(expect('a part of a class name', (value) => isText(value) && matches(NAME_PART)(value))),
  v.check(
    (value) =>
      new Set(value as string[]).size > 1 && (value as string[]).some((part) => !/^[\d-]/.test(part)),
    'must hold two different entries or more, and one that can start a class name',
  ),
);

const prop = expect('an attribute other than className', matches(/^(?!className$)[\w-]+$/));
const propMap = v.pipe(
  v.record(prop as v.GenericSchema<string>, word),
  v.check(
    (map) => !Object.values(map).some((target) => Object.hasOwn(map, target as string)),
    'must not merge an attribute into one that is itself removed',
  ),
);

/** A class as markup has it. */
export const isClassName = matches(/^[^\s.]\S*$/);
const classList = list(expect('one class name, without a dot before it', isClassName));

const LAYER_PART = /^(?!(initial|inherit|unset|revert|revert-layer|default)$|-?\d|-?$)/i;
const layerName = v.custom(
  (name) =>
    String(name)
      .split('.')
      .every((part) => LAYER_PART.test(part) && NAME_PART.test(part)),
  'is no valid name for a layer. Use letters, digits, "-" and "_", start with a letter, and avoid keywords such as "initial"',
);

const postcssConfig = expect('true, false or a path', isOneOf([true, false]), isText);

const OPTIONS = {
  root: text,
  autoModules: toggle({
    query: word,
    extensions: list(
      expect(
        `one of ${SHEET_EXTENSIONS.join(', ')}`,
        matches(new RegExp(`^\\.?(${SHEET_EXTENSIONS.join('|')})$`)),
      ),
    ),
  }),
  classNames: toggle({
    bound: flag,
    attributes: list(expect('letters, digits, "-", "_" or "*"', matches(/^[\w*-]+$/))),
    helpers: list(text),
    prop: objectOr(propMap, prop),
    autoImport: text,
    ignoreElements: list(text),
  }),
  scope: toggle({
    include: files,
    exclude: files,
    globalsPrefix: oneOrList(word),
    globals: classList,
  }),
  names: template,
  shortNames: toggle({
    characters: v.lazy((value) =>
      Array.isArray(value) ? characters : expect('a list or "emoji"', isOneOf(['emoji'])),
    ),
    separator: expect('a part of a class name', matches(NAME_PART)),
    applyInDev: flag,
    prefix: expect(
      'the start of a class name, such as "shop-"',
      (value) => matches(NAME_PART)(value) && !matches(/^(-?\d|--)/)(value),
    ),
    reserved: classList,
  }),
  layers: objectOr(v.record(layerName as v.GenericSchema<string>, files), record),
  packages: list(expect('the name of a package, such as "@acme/ui"', matches(/^(@[\w.-]+\/)?\w[\w.-]*$/))),
  modules: fields({
    auto: expect('true, a regular expression or a function', isOneOf([true]), types.isRegExp, isFunction),
    mode: expect(`${MODES.join(', ')} or a function`, isOneOf(MODES), isFunction),
    exportLocalsConvention: expect(
      `${CONVENTIONS.join(', ')} or a function`,
      isOneOf([...CONVENTIONS, ...CAMEL_CONVENTIONS]),
      isFunction,
    ),
    namedExport: flag,
    exportGlobals: flag,
    hashSalt: expect('a string', matches(/^/)),
  }),
  resources: oneOrList(
    objectOr(
      fields(
        {
          patterns: oneOrList(text),
          injector: expect('"prepend", "append" or a function', isOneOf(['prepend', 'append']), isFunction),
          globOptions: record,
          resolveUrl: flag,
        },
        ['patterns'],
      ),
      expect('a glob or an object', isText),
    ),
  ),
  tokens: expect('an object or the path of a file', isObject, isText),
  redirects: list(
    fields({ from: pattern, to: expect('a string or false', isText, isOneOf([false])), issuer: files }, [
      'from',
      'to',
    ]),
  ),
  alias: objectOr(v.record(v.string(), oneOrList(text)), record),
  replace: list(
    fields(
      {
        search: pattern,
        replace: expect('a string or a function', matches(/^/), isFunction),
        include: files,
      },
      ['search', 'replace'],
    ),
  ),
  less: record,
  sass: record,
  stylus: record,
  cssLoader: record,
  postcss: fields({ config: postcssConfig }),
  hostConfig: flag,
  warnings: fields({ tokens: flag }),
} satisfies Record<keyof Options, Schema>;

export const HOOKS = {
  postcss: fields({
    config: postcssConfig,
    prepend: list(v.unknown()),
    append: list(v.unknown()),
    use: list(v.unknown()),
    parser: expect('a PostCSS parser', isFunction, isObject),
  }),
  preprocess: callback,
  fetch: callback,
} satisfies Record<keyof CompileHooks, Schema>;

const schema = fields(OPTIONS);

/** `locate` gives the place of a key, when the options come from a file. */
export function checkOptions(input: unknown, locate?: (key: string) => Place & { root: string }): Options {
  return check(schema, input, locate) as Options;
}

/** Checks options that may hold a tool's own keys, and parts them from the shared ones. */
export function splitOptions<T extends object>(
  input: (Options & T) | undefined,
  own: Record<keyof T, Schema>,
): [Options, T] {
  const entries = Object.entries(check(fields({ ...OPTIONS, ...own }), input ?? {}) as object);
  const part = (mine: boolean): object => Object.fromEntries(entries.filter(([key]) => key in own === mine));
  return [part(false), part(true) as T];
}

function check(against: Schema, input: unknown, locate?: (key: string) => Place & { root: string }): unknown {
  const issue = v.safeParse(against, input, { abortEarly: true }).issues?.[0];
  if (!issue) return input;
  const keys = issue.path?.map((item) => String(item.key)) ?? [];
  const subject = keys.length > 0 ? `the option "${keys.join('.')}"` : 'the options';
  const place = locate?.(keys.findLast((key) => /\D/.test(key)) ?? '');
  throw new StyleError(`${subject} ${issue.message}${issue.message.endsWith('?') ? '' : '.'}`, place);
}
