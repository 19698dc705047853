import { messageOf, placeAt, StyleError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { readBytes } from './ask';
import { readOnlyAsSaved } from './unsaved';

/** Text without a byte-order mark and with LF line ends, from UTF-8 or from UTF-16 with a mark. */
export function decode(content: Buffer | string, file: string, root: string): string {
  checkSize(content.length, file, root);
  const text = typeof content === 'string' ? content : new TextDecoder(encodingOf(content)).decode(content);
  if (text.includes('\0') && /^(.\0){2}|^(\0.){2}/s.test(text)) {
    throw new StyleError('this is UTF-16 without a byte-order mark. Save it as UTF-8.', { root, file });
  }
  const bare = withoutMark(text);
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

/** Sass puts a byte-order mark before compressed CSS, and an older webpack bundles it into the first selector. */
export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function readText(file: string, root: string): string {
  let content: Buffer;
  try {
    content = readBytes(file, 'file', (size) => checkSize(size, file, root));
  } catch (cause) {
    if (cause instanceof StyleError) throw cause;
    const code = (cause as NodeJS.ErrnoException).code ?? messageOf(cause);
    throw new StyleError(`cannot read this file (${code}). Check its path.`, { root, file }, { cause });
  }
  return decode(content, file, root);
}

/** The same for a file that is to be run. */
export function readCode(file: string, root: string): string {
  readOnlyAsSaved(file);
  return readText(file, root);
}

/** Bytes that are not UTF-8 decode to U+FFFD, which would reach the page. `code` is a text without its comments. */
export function refuseOtherEncodings(code: string, file: string, root: string): void {
  const offset = code.indexOf('\ufffd');
  if (offset < 0) return;
  throw new StyleError('this text is not UTF-8. Save the file as UTF-8.', {
    root,
    ...placeAt(file, code, offset),
  });
}

export function isUtf16(content: Buffer): boolean {
  return encodingOf(content) !== 'utf-8';
}

export function startsAsUtf16(file: string): boolean {
  return isUtf16(readBytes(file));
}

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

function checkSize(size: number, file: string, root: string): void {
  if (size <= LIMITS.fileBytes) return;
  const limit = LIMITS.fileBytes / 1024 / 1024;
  throw new StyleError(`this file is larger than ${limit} MB. Split it.`, { root, file });
}
