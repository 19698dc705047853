import type { PageElement, PageSheet } from '../../look';
import type { Kept } from './kept';

/** Makes a blank page into a copy of a recorded one. Each sheet's address is its index. */
export function rebuild(kept: Kept, elements: PageElement[], sheets: PageSheet[]): void {
  const made: Element[] = [];
  const shadowOf = (host: Element): ShadowRoot => host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  for (const { parent, inShadow, tag, attributes, text } of elements) {
    const above = made[parent];
    const isDrawing = tag === 'svg' || (above instanceof SVGElement && above.localName !== 'foreignObject');
    const element = isDrawing
      ? document.createElementNS('http://www.w3.org/2000/svg', tag)
      : document.createElement(tag);
    // A template may have attributes that only the parser can make, such as `@click`.
    for (const [name, value] of Object.entries(attributes))
      if (/^[a-z][\w:.-]*$/i.test(name)) element.setAttribute(name, value);
    element.append(text);
    if (above) (inShadow ? shadowOf(above) : above).append(element);
    made.push(element);
  }
  const head = document.createElement('head');
  made[0]?.prepend(head);
  for (const [index, { host, text }] of sheets.entries()) {
    const style = document.createElement('style');
    style.append(`${text}\n/*# sourceURL=${index} */`);
    (made[host] ? shadowOf(made[host]) : head).append(style);
  }
  document.documentElement.replaceWith(made[0] as Element);
  kept.elements = made;
}
