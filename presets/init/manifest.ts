/** Edits package.json. The package manager then only has to install what that says. */
import type { ObjectExpression } from 'oxc-parser';
import type { Draft } from './draft';
import { addProperty } from './source/add';
import type { SourceFile } from './source/file';
import { exportOf, propertyOf } from './source/values';

export const MANIFEST = 'package.json';
const SECTIONS = ['dependencies', 'devDependencies'] as const;
export type Section = (typeof SECTIONS)[number];

export function sectionOf(file: SourceFile, key: string): ObjectExpression | undefined {
  const value = propertyOf(exportOf(file) as ObjectExpression, key)?.value;
  return value?.type === 'ObjectExpression' ? value : undefined;
}

export function readManifest(
  draft: Draft,
): Partial<Record<Section | 'scripts', Record<string, string>>> & { type?: string } {
  return JSON.parse(draft.read(MANIFEST) ?? '{}') as ReturnType<typeof readManifest>;
}

/** A package that is listed already stays in its section. */
export function setDependency(
  draft: Draft,
  name: string,
  range: string,
  section: Section = 'devDependencies',
): void {
  const manifest = readManifest(draft);
  const key = SECTIONS.find((each) => manifest[each]?.[name] !== undefined) ?? section;
  if (!manifest[key])
    draft.edit(MANIFEST, undefined, (file) =>
      addProperty(file, exportOf(file) as ObjectExpression, key, '{}'),
    );
  const isListed = manifest[key]?.[name] !== undefined;
  draft.edit(MANIFEST, isListed ? `raised ${name} to ${range}` : `added ${name}`, (file) => {
    const list = sectionOf(file, key);
    if (!list) throw file.error(`"${key}" must be an object.`);
    const listed = propertyOf(list, name);
    if (listed) file.replace(listed.value, JSON.stringify(range));
    else addProperty(file, list, name, JSON.stringify(range), true);
  });
}

export function removeDependency(draft: Draft, name: string, what = `removed ${name}`): void {
  draft.edit(MANIFEST, what, (file) => {
    for (const key of SECTIONS) {
      const list = sectionOf(file, key);
      const listed = list && propertyOf(list, name);
      if (listed) file.removed.add(listed);
    }
  });
}
