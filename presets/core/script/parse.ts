import type { ParseError } from '@babel/parser';
import type { ParserOptions, Program } from 'oxc-parser';
import { placeAt, StyleError } from '../errors';
import { lazy } from '../packages';

const oxc = lazy<typeof import('oxc-parser')>('oxc-parser');
const babel = lazy<typeof import('@babel/parser')>('@babel/parser');

/** Raw transfer is several times faster, and reserves 2 GB of address space, which a process may not have. */
let rawTransfer: boolean | undefined;

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/i.test(file);
}

export function parseScript(source: string, file: string, root: string): Program {
  const lang = /\.[cm]?ts$/i.test(file) ? 'ts' : isTypeScript(file) ? 'tsx' : 'jsx';
  const { program, errors } = parseWithOxc(source, { lang, sourceType: 'unambiguous', preserveParens: true });
  const [error] = errors;
  if (!error) return program;
  try {
    if (lang === 'jsx') return parseFlow(source);
  } catch (cause) {
    const { pos, message } = cause as ParseError & Error;
    const reason = message.replace(/\.? \(\d+:\d+\)$/, '');
    throw new StyleError(`syntax error: ${reason}.`, { root, ...placeAt(file, source, pos ?? 0) }, { cause });
  }
  throw new StyleError(`syntax error: ${error.message}.`, { root, ...placeAt(file, source, error.labels[0]?.start ?? 0) });
}

function parseWithOxc(source: string, options: ParserOptions): ReturnType<ReturnType<typeof oxc>['parseSync']> {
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
