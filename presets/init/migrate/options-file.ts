/** Writes the options that were moved into the preset's config, beside those that it has. */
import path from 'node:path';
import type { Node, ObjectExpression } from 'oxc-parser';
import { messageOf, StyleError } from '../../core/base/errors';
import { lazyEsm } from '../../core/base/loading';
import { PACKAGE } from '../../core/base/own-package';
import { mainExport } from '../../core/options/interop';
import { checkOptions } from '../../core/options/schema';
import { configFilesIn } from '../../core/options/settings';
import type { Options } from '../../core/options/types';
import { readManifest } from '../manifest';
import { addAbove, addItem, keyOf } from '../source/add';
import { configObjects } from '../source/configs';
import type { SourceFile } from '../source/file';
import { propertyOf, valueOf } from '../source/values';
import { type Entry, isSameCode, type Move } from './move';

const jiti = lazyEsm<typeof import('jiti')>('jiti');

export const OPTIONS_FILE = 'scoped-styles.config.js';
const TYPE = `/** @type {import('${PACKAGE}').Options} */`;

/** Gives the text of the file. */
export function writeOptions(move: Move): string {
  const { draft, entries, declarations } = move;
  if (entries.length === 0) return '';
  const [name = OPTIONS_FILE] = configFilesIn(draft.root);
  const what = `has the options of ${move.tool}`;
  if (draft.read(name) === undefined) {
    const isModule = move.isModule || readManifest(draft).type === 'module';
    const code = isModule
      ? 'const scopedStyles = {};\n\nexport default scopedStyles;'
      : 'module.exports = {};';
    draft.write(name, `${TYPE}\n${code}\n`, what);
  }
  draft.edit(name, what, (file) => declare(file, declarations));
  for (const entry of entries) draft.edit(name, what, (file) => addEntry(file, optionsIn(file), entry));
  const text = draft.read(name) ?? '';
  move.options = check(path.resolve(draft.root, name), text);
  return text;
}

function optionsIn(file: SourceFile): ObjectExpression {
  const [options, second] = configObjects(file, '');
  if (!options || second || file.isJson)
    throw file.error('init can add options only to a script that exports one object.');
  return options;
}

function declare(file: SourceFile, declarations: Map<string, string>): void {
  const missing = [...declarations].filter(([name, code]) => {
    const taken = file.variables.find(
      ({ id }) => id.name === name && file.bindings.named(name, optionsIn(file))?.id === id,
    );
    const statement = taken && (file.ancestorsOf(taken.id).at(-2) as Node);
    if (statement && !isSameCode(code, file.slice(statement)))
      throw file.error(`the options that would move here use another "${name}". Rename one.`, taken.id);
    return !taken;
  });
  const lines = [...new Set(missing.map(([, code]) => code))];
  if (lines.length > 0)
    addAbove(file, file.ancestorsOf(optionsIn(file)).at(-2) as Node, `${lines.join('\n')}\n`);
}

function addEntry(file: SourceFile, holder: Node, entry: Entry): void {
  const {
    keys: [key, ...rest],
    code,
    comments,
  } = entry;
  const value = valueOf(file, holder);
  if (key === '[]' && value.type === 'ArrayExpression') {
    const isThere = value.elements.some((item) => item && isSameCode(file.slice(item), code));
    if (!isThere) addItem(file, value, [...comments, code].join('\n'));
  } else if (key !== undefined && key !== '[]' && value.type === 'ObjectExpression') {
    const present = propertyOf(value, key);
    if (present) addEntry(file, present.value, { ...entry, keys: rest });
    else addItem(file, value, spellEntry(file, entry));
  } else if (key !== undefined || !isSameCode(file.slice(holder), code)) {
    const name = file.slice(file.parentOf(holder) ?? holder).split(':')[0];
    throw new StyleError(
      `"${name}" in ${path.basename(file.path)} would get two values: ${file.slice(holder)} and ${code}.`,
    );
  }
}

function spellEntry(file: SourceFile, { keys: [key = '', ...rest], code, comments }: Entry): string {
  if (rest.length === 0) {
    const name = key === '[]' || key === code ? '' : key === '*' ? '...' : `${keyOf(file, key)}: `;
    return [...comments, name + code].join('\n');
  }
  const [open, close] = rest[0] === '[]' ? '[]' : '{}';
  const inner = `\n${spellEntry(file, { keys: rest, code, comments })},`.replaceAll(
    '\n',
    `\n${file.indentUnit}`,
  );
  return `${keyOf(file, key)}: ${open}${inner}\n${close}`;
}

/** The old tools took values that the preset does not, and only running the file shows them. */
function check(file: string, text: string): Options | undefined {
  try {
    const loader = jiti().createJiti(file, { fsCache: false, moduleCache: false });
    return checkOptions(mainExport(loader.evalModule(text, { filename: file, forceTranspile: true })));
  } catch (cause) {
    // The app may not be installed yet.
    if (/MODULE_NOT_FOUND/.test(String((cause as NodeJS.ErrnoException).code))) return undefined;
    const reason =
      cause instanceof StyleError ? cause.reason : `loading them fails: ${messageOf(cause).split('\n')[0]}`;
    throw new StyleError(`The preset would not take its options, since ${reason}`, undefined, { cause });
  }
}
