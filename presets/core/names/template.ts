import crypto from 'node:crypto';
import path from 'node:path';
import { FILE_HASH, HASH, PLACEHOLDER } from '../options/placeholders';

export const DEFAULT_TEMPLATE = '[name]_[local]_[hash:6]';

/** Gives the function that fills a template for each class of one sheet. `file` is a POSIX path from the root. */
export function templateFor(
  template: string,
  file: string,
  salt = '',
  packageName = '',
): (local: string) => string {
  const { dir, name, ext } = path.posix.parse(file);
  const parts: Record<string, string> = {
    name,
    ext,
    file,
    package: packageName,
    folder: path.posix.basename(dir),
    path: dir && `${dir}/`,
  };
  // Splitting leaves the placeholders at the odd places.
  const pieces = template.split(PLACEHOLDER).map((key, at): string | ((local: string) => string) => {
    if (at % 2 === 0) return key;
    if (key === 'local') return (local) => local;
    const [hash, fileHash] = [HASH.exec(key), FILE_HASH.exec(key)];
    if (hash) return (local) => hashOf(`${salt}\0${file}\0${local}`, hash[3], hash[2]);
    return fileHash ? hashOf(`${salt}\0${file}`, fileHash[1]) : (parts[key] ?? '');
  });
  return (local) => pieces.map((piece) => (typeof piece === 'string' ? piece : piece(local))).join('');
}

function hashOf(text: string, length = '20', encoding = 'hex'): string {
  const digits =
    encoding === 'hex'
      ? crypto.hash('sha512', text)
      : crypto.hash('sha512', text, 'base64').replace(/\W/g, '');
  return digits.slice(0, Number(length));
}

/** A name that needs no escape in CSS and is one word in a class attribute. */
export function toIdentifier(name: string): string {
  return name.replace(/[^\w\-\xa1-\u{10ffff}]|\s/gu, '-').replace(/^(?=-?\d|--|-?$)/, '_');
}
