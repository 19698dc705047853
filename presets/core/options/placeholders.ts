/** The placeholders that a `names` template may hold. */

export const PLACEHOLDER = /\[([^[\]]*)\]/g;
export const HASH =
  /^(?:(md4|md5|sha1|sha256|sha512|xxhash64):)?(?:content|full)?hash(?::(hex|base64(?:url)?))?(?::([1-9]\d?))?$/;
export const FILE_HASH = /^filehash(?::([1-9]\d?))?$/;
const PARTS = ['local', 'name', 'folder', 'path', 'file', 'ext', 'package'];

export function templateProblem(template: string): string | undefined {
  const placeholders = placeholdersOf(template);
  const unknown = placeholders.find((name) => !PARTS.includes(name) && !isHash(name));
  if (unknown !== undefined)
    return `has the unknown placeholder [${unknown}]. Use [${PARTS.join('], [')}], [hash:6] or [filehash:6]`;
  if (placeholders.some((name) => name === 'local' || HASH.test(name))) return undefined;
  return 'would give all classes of a sheet one name. Add [local] or [hash]';
}

export function hasHash(template: string): boolean {
  return placeholdersOf(template).some(isHash);
}

function isHash(name: string): boolean {
  return HASH.test(name) || FILE_HASH.test(name);
}

function placeholdersOf(template: string): string[] {
  return Array.from(template.matchAll(PLACEHOLDER), ([, name = '']) => name);
}
