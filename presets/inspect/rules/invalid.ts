import { type StyleError, withAdvice } from '../../core/base/errors';
import { isInstalled } from '../../core/base/paths';
import { guessHost } from '../../core/project/guess-host';
import { type ClassIndex } from '../class-index';
import type { Finding, Found } from './finding';

export function find({ entries, project }: ClassIndex): Found[] {
  return entries.problems.flatMap(({ error, isMinor }) => (isMinor ? [] : [findingOf(error, project.root)]));
}

/** The finding for a file that cannot be read or compiled. */
export function findingOf({ place, reason }: StyleError, root: string): Finding {
  const { file = root, line, column } = place ?? {};
  return { file, line, column, severity: 'error', kind: 'invalid', message: withHint(reason, root, file) };
}

/** A sheet that builds may still fail here, since the host's config has something that it needs. */
function withHint(reason: string, root: string, file: string): string {
  const mayBeTheme = /^variable @\S+ is undefined/.test(reason) && guessHost(root)?.name === 'umi';
  const missing = /cannot find ["'][^.]/.test(reason)
    ? 'that alias, repeat it in "alias"'
    : (isInstalled(root, file) || mayBeTheme) &&
      'a theme or options for the compiler, repeat them in "less.modifyVars", "less", "sass" or "stylus"';
  if (!missing) return reason;
  const advice = `The host's config is not read here. If that sets ${missing} in scoped-styles.config.js.`;
  return withAdvice(reason, advice);
}
