import type { ParseError, ParserPlugin } from '@babel/parser';
import type { ParserOptions, Program } from 'oxc-parser';
import { placeAt, StyleError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { lazy, lazyEsm } from '../../base/loading';

const oxc = lazyEsm<typeof import('oxc-parser')>('oxc-parser');
const babel = lazy<typeof import('@babel/parser')>('@babel/parser');

const MAY_NEST = /[([{<?=!:]|\b(?:new|await|yield|typeof|void|do)\b/;

/** Raw transfer is several times faster, and reserves 2 GB of address space, which a process may not have. */
let rawTransfer: boolean | undefined;

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/i.test(file);
}

export function parseScript(source: string, file: string, root: string): Program {
  refuseDeepNesting(source, file, root);
  const lang = /\.[cm]?ts$/i.test(file) ? 'ts' : isTypeScript(file) ? 'tsx' : 'jsx';
  const { program, errors } = parseWithOxc(source, { lang, sourceType: 'unambiguous', preserveParens: true });
  const [error] = errors;
  // It goes on after what only a type checker or a linter objects to, and then the host's compiler has the last word.
  const isWhole = program.body.length > 0;
  if (!error || (isWhole && lang !== 'jsx')) return program;
  try {
    if (lang === 'jsx') return parseWithBabel(source, file);
  } catch (cause) {
    if (isWhole) return program;
    const { pos, message } = cause as ParseError & Error;
    const reason = message.replace(/\.? \(\d+:\d+\)$/, '');
    throw new StyleError(`syntax error: ${reason}.`, { root, ...placeAt(file, source, pos ?? 0) }, { cause });
  }
  throw new StyleError(`syntax error: ${error.message}.`, {
    root,
    ...placeAt(file, source, error.labels[0]?.start ?? 0),
  });
}

/**
 * The parser is native code, and would end the process when its stack ran out. Babel's runs out sooner, and only
 * throws. So that goes first in a script which has enough of the signs that can nest.
 */
function refuseDeepNesting(source: string, file: string, root: string): void {
  if (source.length <= LIMITS.scriptNesting) return;
  if (source.split(MAY_NEST, LIMITS.scriptNesting + 1).length <= LIMITS.scriptNesting) return;
  try {
    parseWithBabel(source, file, true);
  } catch (cause) {
    if (cause instanceof RangeError || /call stack/.test(String(cause))) throw tooDeep(root, file, cause);
  }
}

export function tooDeep(root: string, file: string, cause: unknown): StyleError {
  return new StyleError('this script nests too deeply to be read. Flatten it.', { root, file }, { cause });
}

function parseWithOxc(
  source: string,
  options: ParserOptions,
): ReturnType<ReturnType<typeof oxc>['parseSync']> {
  const { parseSync, rawTransferSupported } = oxc();
  if ((rawTransfer ??= rawTransferSupported())) {
    try {
      return parseSync('script', source, { ...options, rawTransfer } as ParserOptions);
    } catch (error) {
      if (/call stack/.test(String(error))) throw error;
      rawTransfer = false;
    }
  }
  return parseSync('script', source, options);
}

/** It also knows Flow. */
function parseWithBabel(source: string, file: string, errorRecovery = false): Program {
  const types: ParserPlugin[] = /\.[cm]?ts$/i.test(file)
    ? ['typescript']
    : ['jsx', isTypeScript(file) ? 'typescript' : 'flow'];
  const { program } = babel().parse(source, {
    errorRecovery,
    sourceType: 'unambiguous',
    allowReturnOutsideFunction: true,
    createParenthesizedExpressions: true,
    createImportExpressions: true,
    attachComment: false,
    plugins: ['estree', ...types, 'decorators-legacy', 'exportDefaultFrom'],
  });
  return program as unknown as Program;
}
