import type { PageElement } from '../../look';
import type { Kept } from './kept';

export function findRoots(kept: Kept): void {
  kept.roots = [document];
  for (const root of kept.roots)
    for (const { shadowRoot } of root.querySelectorAll('*')) if (shadowRoot) kept.roots.push(shadowRoot);
}

/** Lists the elements, less those that a bundler adds as it likes and that draw nothing. */
export function listElements(kept: Kept): PageElement[] {
  const unseen = 'head, script, noscript, style, link, meta, title, template, next-route-announcer';
  const list: PageElement[] = [];
  const waiting: [Element, number][] = [[document.documentElement, -1]];
  kept.elements = [];
  for (let next; (next = waiting.pop());) {
    const [element, parent] = next;
    if (element.matches(unseen)) continue;
    const { x, y, width, height } = element.getBoundingClientRect();
    const nodes = [...(element.shadowRoot?.childNodes ?? []), ...element.childNodes];
    const text = nodes.map((node) => (node instanceof Text ? node.data : '')).join('');
    list.push({
      parent,
      inShadow: element.parentNode instanceof ShadowRoot || undefined,
      tag: element.localName,
      attributes: Object.fromEntries(
        element.getAttributeNames().map((name) => [name, element.getAttribute(name)?.slice(0, 2000) ?? '']),
      ),
      text: text.replace(/\s+/g, ' ').trim().slice(0, 60),
      box: [Math.round(x + scrollX), Math.round(y + scrollY), Math.round(width), Math.round(height)],
    });
    const index = kept.elements.push(element) - 1;
    for (const node of nodes.reverse()) if (node instanceof Element) waiting.push([node, index]);
  }
  return list;
}

export function listLinks({ roots }: Kept): string[] {
  return roots.flatMap((root) =>
    [...root.querySelectorAll(':any-link:not([download])')].map((link) => {
      const { href } = link as HTMLAnchorElement | SVGAElement;
      return typeof href === 'string' ? href : href.baseVal;
    }),
  );
}

export function heightOfPage(): number {
  return document.documentElement.scrollHeight;
}

/** A file's bytes as a `data:` address, and an empty one where the server has no such file. */
export async function download(_kept: Kept, url: string): Promise<string | null> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(20_000) });
    // A server's fallback answers for a missing file too.
    if (!response.ok || response.headers.get('content-type')?.startsWith('text/html')) return 'data:,';
    const reader = new FileReader();
    reader.readAsDataURL(await response.blob());
    await new Promise((done) => (reader.onloadend = done));
    return reader.result as string;
  } catch {
    return null;
  }
}
