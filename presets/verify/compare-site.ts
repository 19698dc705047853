import type { Browser } from 'playwright-core';
import { StyleError } from '../core/base/errors';
import { addTo } from '../core/base/lists';
import { Cascade } from './browser/rules';
import {
  addDifferences,
  type Difference,
  type Differences,
  firstPlace,
  inOrder,
} from './compare/differences';
import { stableChanges } from './compare/noise';
import { type Look, type PageLooks, withoutLabels } from './look';
import { pack, readRecord, removeOutput, type SiteRecord, unpack, writeOutput } from './record';
import { REPORT, reportPage } from './report/html';
import { moved, routeOf } from './routes';
import { flagsOf, type Summary, type VerifyOptions, withVisitor } from './session';

/** How many differences get their rules looked up. */
const EXPLAINED = 300;

export interface Compared extends Summary {
  differences: Difference[];
  /** The page that shows them. */
  file: string;
}

/** Reads the recorded routes again, and writes the report. */
export async function compareSite(options: VerifyOptions): Promise<Compared> {
  const { root, say } = options;
  const record = readRecord(root);
  removeOutput(root, REPORT);
  const changed = new Map<string, [before: string, after: string]>();
  const looksOf = (route: string): PageLooks[] => changed.get(route)?.map(unpack) ?? [];

  const result = await withVisitor<Omit<Compared, 'file'>>(options, record.time, async (visitor, start) => {
    const pages = pagesToVisit(record, options, start);
    const found: Differences = new Map();
    let [elements, leftOut] = [0, 0];
    for (const [index, { route, looks: packed }] of pages.entries()) {
      say(`Comparing ${route} (${index + 1} of ${pages.length})`);
      const before = unpack(packed);
      const after: PageLooks = { looks: (await visitor.visit(route)).looks, unstable: [] };
      // Only a difference raises the question whether the new build differs from itself.
      if (after.looks.some((_, view) => !stableChanges(before, after, view).next().done)) {
        after.unstable = await visitor.findUnstable(route, after.looks);
        addDifferences(found, route, before, after);
        changed.set(route, [packed, pack(after)]);
      }
      elements += after.looks[0]?.elements.length ?? 0;
      leftOut += new Set([...before.unstable, ...after.unstable]).size;
    }
    await visitor.closeTabs();
    if (found.size > 0) say('Looking up the rules');
    await addRules(visitor.browser, inOrder(found.values()).slice(0, EXPLAINED), looksOf);
    const warnings = unlikeRecord(record, visitor.browser.version(), flagsOf(options));
    return {
      differences: inOrder(found.values()),
      routes: pages.map(({ route }) => route),
      elements,
      leftOut,
      warnings,
    };
  });
  return { ...result, file: writeOutput(root, REPORT, reportPage(result, result.differences, looksOf)) };
}

function pagesToVisit({ pages, first }: SiteRecord, options: VerifyOptions, start: URL): SiteRecord['pages'] {
  const all = pages.map((page) => ({
    ...page,
    route: moved(page.route, first, routeOf(start)),
  }));
  const named = options.routes.map((route) => routeOf(new URL(route, start)));
  const unknown = named.find((route) => !all.some((page) => page.route === route));
  if (unknown)
    throw new StyleError(
      `${unknown} is not in the record. Run "scoped-styles verify --save --route ${unknown}" on the app as it was before your change.`,
    );
  const links = all.filter(({ isLink }) => isLink).slice(0, (options.pages ?? Infinity) - 1);
  return all.filter((page) => !page.isLink || links.includes(page) || named.includes(page.route));
}

async function addRules(
  browser: Browser,
  differences: Difference[],
  looksOf: (route: string) => PageLooks[],
): Promise<void> {
  const byRoute = new Map<string, Difference[]>();
  for (const difference of differences)
    if (difference.kind === 'style' && difference.property !== 'src')
      addTo(byRoute, firstPlace(difference).route, difference);
  if (byRoute.size === 0) return;
  const cascades = await Promise.all([Cascade.open(browser), Cascade.open(browser)]);
  const scene = (difference: Difference): string =>
    `${firstPlace(difference).view} ${firstPlace(difference).change.state}`;
  for (const [route, list] of byRoute) {
    const sides = looksOf(route);
    // A copy of a page is made once for all the questions that follow one another.
    for (const difference of list.sort((a, b) => scene(a).localeCompare(scene(b)))) {
      const { view, change } = firstPlace(difference);
      const [before, after] = await Promise.all(
        [change.indexBefore, change.indexAfter].map((element, side) =>
          // A page that cannot be copied still has its differences.
          cascades[side]
            ?.winner({ ...change, element, look: sides[side]?.looks[view] as Look })
            .catch(() => undefined),
        ),
      );
      // An asset or keyframes can change under the same declaration.
      const hasContent = withoutLabels(difference.after) !== difference.after;
      const isSideEffect = before?.declared === after?.declared && !hasContent;
      Object.assign(difference, {
        rule: before?.text,
        sheet: before?.sheet,
        ruleNow: after?.text,
        isSideEffect,
      });
    }
  }
}

function unlikeRecord(record: SiteRecord, browser: string, flags: string[]): string[] {
  const major = (version: string): number => parseInt(version);
  const only = (list: string[], other: string[], words: string): string[] =>
    list
      .filter((flag) => !other.includes(flag))
      .map((flag) => `The record was saved ${words} ${flag}, unlike this run.`);
  return [
    ...only(record.flags, flags, 'with'),
    ...only(flags, record.flags, 'without'),
    ...(major(record.browser) === major(browser)
      ? []
      : [
          `The record is from version ${record.browser} of the browser, and this is ${browser}. Their defaults may differ.`,
        ]),
  ];
}
