import { createHash } from 'node:crypto';
import path from 'node:path';

export const DEFAULT_TEMPLATE = '[name]_[local]_[hash:6]';

const PLACEHOLDER = /\[([^[\]]*)\]/g;
const HASH =
  /^(?:(md4|md5|sha1|sha256|sha512|xxhash64):)?(?:content|full)?hash(?::(hex|base64(?:url)?))?(?::([1-9]\d?))?$/;
const PARTS = ['local', 'name', 'folder', 'path', 'file', 'ext'];

export function templateProblem(template: string): string | undefined {
  const placeholders = placeholdersOf(template);
  const unknown = placeholders.find((name) => !PARTS.includes(name) && !HASH.test(name));
  if (unknown !== undefined)
    return `has the unknown placeholder [${unknown}]. Use [${PARTS.join('], [')}] or [hash:6]`;
  if (placeholders.includes('local') || hasHash(template)) return undefined;
  return 'would give all classes of a sheet one name. Add [local] or [hash]';
}

export function hasHash(template: string): boolean {
  return placeholdersOf(template).some((name) => HASH.test(name));
}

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
    const bytes = createHash('sha512').update(`${salt}\0${file}\0${local}`).digest();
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

function placeholdersOf(template: string): string[] {
  return Array.from(template.matchAll(PLACEHOLDER), ([, name = '']) => name);
}
