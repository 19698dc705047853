import { RouteError } from './browser/route-errors';
import { pack, removeOutput, type SiteRecord, writeRecord } from './record';
import { REPORT } from './report/html';
import { routeOf, routesIn } from './routes';
import { flagsOf, type Summary, type VerifyOptions, withVisitor } from './session';

const PAGES = 50;

export interface Saved extends Summary {
  file: string;
}

/** Records the first page, each named route, and the pages that links lead to. */
export function save(options: VerifyOptions): Promise<Saved> {
  const { root, pages: limit = PAGES, say } = options;
  const time = Date.now();
  return withVisitor<Saved>(options, time, async (visitor, start) => {
    const first = routeOf(start);
    const named = new Set(options.routes.map((route) => routeOf(new URL(route, start))));
    const routes = new Set([first, ...named]);
    const pages: SiteRecord['pages'] = [];
    const warnings: string[] = [];
    let [elements, leftOut, unvisited, links] = [0, 0, 0, 0];
    for (const route of routes) {
      const isLink = route !== first && !named.has(route);
      if (isLink && links + 1 >= limit) {
        unvisited++;
        continue;
      }
      say(`Reading ${route} (${pages.length + 1} of ${Math.min(routes.size, limit + named.size)} found)`);
      try {
        const { looks, links: addresses } = await visitor.visit(route);
        const unstable = await visitor.findUnstable(route, looks);
        pages.push({ route, isLink, looks: pack({ looks, unstable }) });
        elements += looks[0]?.elements.length ?? 0;
        leftOut += unstable.length;
        if (isLink) links++;
        for (const link of routesIn(addresses, start)) routes.add(link);
      } catch (error) {
        if (!(error instanceof RouteError)) throw error;
        // A broken link is the site's own matter, and an app whose routes are named may have no first page.
        if (!isLink && !(error.isAbsent && named.size > 0 && !named.has(route))) throw error;
        warnings.push(
          `${isLink ? 'A link to ' : ''}${route} ${error.fault}, so that page is not in the record.`,
        );
      }
    }
    if (unvisited > 0)
      warnings.push(
        `Links lead to more pages than the ${limit} that were read. Raise --pages to read them too.`,
      );
    const file = writeRecord(root, {
      time,
      first,
      browser: visitor.browser.version(),
      flags: flagsOf(options),
      pages,
    });
    removeOutput(root, REPORT);
    return { file, routes: pages.map(({ route }) => route), elements, leftOut, warnings };
  });
}
