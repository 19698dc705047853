import crypto from 'node:crypto';
import path from 'node:path';
import { HASH, PLACEHOLDER } from '../options/placeholders';

export const DEFAULT_TEMPLATE = '[name]_[local]_[hash:6]';

/** `file` is a POSIX path from the root. */
export function fillTemplate(template: string, file: string, local: string, salt = ''): string {
  const { dir, name, ext } = path.posix.parse(file);
  const parts: Record<string, string> = {
    local,
    name,
    ext,
    file,
    folder: path.posix.basename(dir),
    path: dir && `${dir}/`,
  };
  return template.replace(PLACEHOLDER, (_whole, key: string) => {
    const hash = HASH.exec(key);
    if (!hash) return parts[key] ?? '';
    const bytes = crypto.hash('sha512', `${salt}\0${file}\0${local}`, 'buffer');
    const text = hash[2]?.startsWith('base64')
      ? bytes.toString('base64').replace(/\W/g, '')
      : bytes.toString('hex');
    return text.slice(0, Number(hash[3] ?? 20));
  });
}

/** A name that needs no escape in CSS and is one word in a class attribute. */
export function toIdentifier(name: string): string {
  return name.replace(/[^\w\-\xa1-\u{10ffff}]|\s/gu, '-').replace(/^(?=-?\d|--|-?$)/, '_');
}
