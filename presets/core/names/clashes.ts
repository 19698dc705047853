/** The count predicts which names are free. This checks the CSS that a host really puts on the page. */
import { placeAt, StyleError, unlessBroken } from '../base/errors';
import { escapeRegExp } from '../base/paths';
import type { Steps } from '../base/steps';
import { isFile } from '../files/ask';
import { readText } from '../files/text';
import type { Project } from '../project/project';
import { namesInCss } from '../syntax/written-names';
import { shortNameTable } from './scan';
import { partsOfKey } from './short';

/** Fails if `css`, which has no short names yet, uses one. `renamed` are the names in it that will not stay. */
export function* refuseClashes(
  project: Project,
  file: string,
  css: string,
  renamed: Pick<Set<string>, 'has'> = new Set(),
): Steps<void> {
  const { owners } = (yield* shortNameTable(project)) ?? {};
  if (!owners) return;
  const taken = [...new Set(namesInCss(css))].filter((name) => owners.has(name) && !renamed.has(name));
  const [name] = taken;
  if (!name) return;
  const { root } = project;
  const [owner, local] = partsOfKey(owners.get(name) as string);
  const text = (isFile(file) && unlessBroken(() => readText(file, root))) || '';
  const offset = text.search(new RegExp(`\\.${escapeRegExp(name)}(?![\\w-])`));
  throw new StyleError(
    `the built CSS of this sheet uses "${name}", which is also the short name of "${local}" in ${owner === '/' ? './' : owner}. ` +
      `Set "shortNames.prefix", or add ${taken.map((each) => `"${each}"`).join(', ')} to "shortNames.reserved".`,
    { root, ...(offset < 0 ? { file } : placeAt(file, text, offset)) },
  );
}

/**
 * The same for a file that a plugin has added to a build. One that shares a rule for a short name with the CSS in
 * `built` was made from that, as a copy or a version for right-to-left is, and those names are its own.
 */
export function* refuseClashesInAdded(
  project: Project,
  file: string,
  css: string,
  built: string[],
): Steps<void> {
  const { owners } = (yield* shortNameTable(project)) ?? {};
  const squeeze = (text: string): string => text.replace(/[\s;]/g, '');
  const rules = css.split('}').filter((rule) => namesInCss(rule).some((name) => owners?.has(name)));
  if (rules.length === 0) return;
  const known = new Set(built.flatMap((text) => squeeze(text).split('}')));
  if (!rules.some((rule) => known.has(squeeze(rule)))) yield* refuseClashes(project, file, css);
}
