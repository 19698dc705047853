import type { ParseError } from '@babel/parser';
import type { ParserOptions, Program } from 'oxc-parser';
import { placeAt, StyleError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { lazy, lazyEsm } from '../../base/loading';

const oxc = lazyEsm<typeof import('oxc-parser')>('oxc-parser');
const babel = lazy<typeof import('@babel/parser')>('@babel/parser');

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
    if (lang === 'jsx') return parseFlow(source);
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

/** The parser is native code, and would end the process when its stack ran out. */
function refuseDeepNesting(source: string, file: string, root: string): void {
  if (source.length < 4 * LIMITS.scriptNesting) return;
  for (let index = 0, depth = 0; index < source.length; index++) {
    const character = source[index];
    if (character === ')' || character === ']' || character === '}') depth = Math.max(0, depth - 1);
    else if (
      (character === '(' || character === '[' || character === '{') &&
      ++depth > LIMITS.scriptNesting
    ) {
      throw new StyleError(`this nests more than ${LIMITS.scriptNesting} deep. Flatten it.`, {
        root,
        ...placeAt(file, source, index),
      });
    }
  }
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

function parseFlow(source: string): Program {
  const { program } = babel().parse(source, {
    sourceType: 'unambiguous',
    allowReturnOutsideFunction: true,
    createParenthesizedExpressions: true,
    createImportExpressions: true,
    attachComment: false,
    plugins: ['estree', 'jsx', 'flow', 'decorators-legacy', 'exportDefaultFrom'],
  });
  return program as unknown as Program;
}
