import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { StyleError } from '../../core/base/errors';
import { PACKAGE } from '../../core/base/own-package';
import { withoutMark } from '../../core/files/text';
import type { Change, Draft } from '../draft';
import { MANIFEST } from '../manifest';

const REMEDY = 'or pass --force. Nothing was changed.';

/** Stops unless `git restore` would bring back each file that is to be changed, as it is now. */
export function refuseWhatGitCannotUndo(draft: Draft): void {
  const git = (...args: string[]): string | undefined => {
    const { status, stdout } = spawnSync('git', ['--literal-pathspecs', ...args], {
      cwd: draft.root,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    return status === 0 ? stdout : undefined;
  };
  if (git('rev-parse', '--is-inside-work-tree')?.trim() !== 'true')
    throw new StyleError(
      `git could not undo init's edits, since this folder is in no git repository. Commit the app to one, ${REMEDY}`,
    );

  const isSaved = ({ file, before }: Change): boolean => {
    if (before === null) return true;
    const name = draft.nameOf(fs.realpathSync(file));
    // Unlike `git status`, this also sees an edit to a file that git is told to assume unchanged.
    const stored = git('cat-file', '--filters', `:./${name}`);
    if (stored === undefined) return false;
    return (
      withLf(stored) === withLf(before) ||
      (path.basename(file) === MANIFEST && differsByThePreset(stored, before))
    );
  };
  const unsaved = draft.changes.filter((change) => !isSaved(change)).map(({ file }) => draft.nameOf(file));
  if (unsaved.length > 0)
    throw new StyleError(
      `git could not undo init's edits, since it does not have what is now in ${unsaved.join(', ')}. Commit that, ${REMEDY}`,
    );
}

function withLf(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

/** People install the package right before they run this, and the browser's driver for `--verify`. */
function differsByThePreset(stored: string, current: string): boolean {
  const reviver = (key: string, value: unknown): unknown =>
    key === PACKAGE || key === 'playwright-core' || isDeepStrictEqual(value, {}) ? undefined : value;
  try {
    return isDeepStrictEqual(
      JSON.parse(withoutMark(stored), reviver),
      JSON.parse(withoutMark(current), reviver),
    );
  } catch {
    return false;
  }
}
