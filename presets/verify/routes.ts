const FILES = /\.(pdf|zip|gz|dmg|exe|png|jpe?g|gif|webp|svg|mp[34]|xml|json|txt|csv)$/i;

/** A route is an address less its origin. A hash is part of it only where a router reads it, as in `/#/about`. */
export function routeOf({ pathname, search, hash }: URL): string {
  return pathname + search + (/^#!?\/./.test(hash) ? hash : '');
}

/** The routes of those links that may lead to a page of the same origin. */
export function routesIn(links: string[], start: URL): string[] {
  return links
    .flatMap((link) => (URL.canParse(link, start.href) ? [new URL(link, start)] : []))
    .filter(
      ({ protocol, host, pathname }) =>
        protocol === start.protocol && host === start.host && !FILES.test(pathname),
    )
    .map(routeOf);
}

/** Where a recorded route is now, if the app has moved from one first page to another, as from `/v1/` to `/v2/`. */
export function moved(route: string, from: string, to: string): string {
  if (route === from) return to;
  const folderOf = (start: string): string =>
    start.replace(/[?#].*/, '').replace(/\/([^/]*\.html?)?$/, '') + '/';
  return route.startsWith(folderOf(from)) ? folderOf(to) + route.slice(folderOf(from).length) : route;
}
