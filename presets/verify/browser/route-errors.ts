import { StyleError } from '../../core/base/errors';
import type { Look } from '../look';
import type { Profile } from './profile';

/** A route that shows no page of the app. `isAbsent` says that the app may simply have no such page. */
export class RouteError extends StyleError {
  constructor(
    route: string,
    readonly fault: string,
    remedy: string,
    readonly isAbsent = false,
  ) {
    super(`${route} ${fault}. ${remedy}`);
  }
}

/** `failure` is why the browser gave up on the route, if it did. */
export function checkAnswer({ answer, origin }: Profile, route: string, failure?: string): void {
  const { url, status, type } = answer;
  const mend = 'Mend the page, or correct the route.';
  if (new URL(url).origin !== origin)
    throw new RouteError(
      route,
      `leads to ${new URL(url).origin}`,
      'Name that address instead, or log in with --setup.',
    );
  if (status >= 400) throw new RouteError(route, `gives ${status}`, mend, status === 404);
  if (status > 0 && !type.includes('html')) throw new RouteError(route, `is ${type}, and no page`, mend);
  if (status > 0 && !failure) return;
  const reason = failure ?? 'no answer came';
  if (/ABORTED|REDIRECT|Download/.test(reason))
    throw new RouteError(route, `does not load (${reason})`, mend);
  throw new StyleError(`${url} does not answer (${reason}). Start the server, or correct the address.`);
}

/** An app whose scripts did not run has only the element that it would be mounted in. */
export function checkShown({ elements }: Look, route: string): void {
  const shown = elements.filter(({ parent }) => parent > 0);
  if (shown.every(({ attributes, text }) => /^(root|app|__next)$/.test(attributes.id ?? '') && !text))
    throw new RouteError(
      route,
      'shows no element',
      'See in a browser whether its scripts load and run.',
      true,
    );
}
