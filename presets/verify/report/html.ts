import { addTo } from '../../core/base/lists';
import { count } from '../../core/base/words';
import { type Difference, firstPlace, type Place } from '../compare/differences';
import { type Look, type PageLooks, type View, VIEWS } from '../look';
import type { Summary } from '../session';
import { STYLE } from './style';
import {
  blocksOf,
  conditionsOf,
  describePlace,
  describeReach,
  describeResult,
  notesOf,
  rulesOf,
} from './words';

export const REPORT = 'report.html';

const LIMITS = { blocks: 500, places: 30, outlines: 300 };

/** Text that is markup already. All else that goes into `html` is escaped. */
class Markup {
  constructor(readonly text: string) {}
}
type Content = Markup | string | number | false | undefined | Content[];

function html(strings: TemplateStringsArray, ...values: Content[]): Markup {
  const print = (value: Content): string => {
    if (Array.isArray(value)) return value.map(print).join('');
    if (value instanceof Markup) return value.text;
    return value === false
      ? ''
      : String(value ?? '').replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  };
  return new Markup(String.raw({ raw: strings }, ...values.map(print)));
}

/** An element to outline, with the number of its block. */
interface Mark {
  number: number;
  place: Place;
  isFirst: boolean;
}

/** One file with no script, which loads nothing. Each block stands above the pictures that show its first element. */
export function reportPage(
  summary: Summary,
  differences: Difference[],
  looksOf: (route: string) => PageLooks[],
): string {
  const blocks = blocksOf(differences);
  const scenes = new Map<string, Mark[]>();
  for (const [index, [first]] of blocks.slice(0, LIMITS.blocks).entries())
    for (const place of first.places.values())
      addTo(scenes, `${place.view} ${place.route}`, {
        number: index + 1,
        place,
        isFirst: place === firstPlace(first),
      });

  const hasBlock = (marks: Mark[]): number => Number(marks.some(({ isFirst }) => isFirst));
  const sections = [...scenes.values()]
    .sort((a, b) => hasBlock(b) - hasBlock(a))
    .map((marks) => {
      const { route, view } = (marks[0] as Mark).place;
      const { width, scheme } = VIEWS[view] as View;
      const [before, after] = looksOf(route).map(({ looks }) => looks[view]) as [Look, Look];
      const repeated = new Set(marks.map(({ number }) => number));
      const own = marks
        .filter(({ isFirst }) => isFirst)
        .map(({ number }) => (repeated.delete(number), number));
      return html`<section>
        <h2>${route} <small>${width}, ${scheme}</small></h2>
        ${own.map((number) => card(blocks[number - 1] ?? [], number))}
        ${
          repeated.size > 0 &&
          html`<p>
            This page also has
            ${[...repeated].map((n) => html`<a class="number" href="#block-${n}">${n}</a> `)}
          </p>`
        }
        <div class="pictures ${width}">
          ${figure(before, 'Before', marks)}${figure(after, 'After', marks)}
        </div>
      </section>`;
    });
  const hidden = blocks.slice(LIMITS.blocks).flat().length;
  const result = describeResult(summary, differences);
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <meta
        http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
      />
      <title>scoped-styles verify: ${result}</title>
      ${new Markup(`<style>${STYLE}</style>`)}
      <h1 class="${differences.length > 0 ? 'changed' : 'same'}">${result}</h1>
      ${notesOf(summary).map((note) => html`<p class="note">${note}</p>`)} ${sections}
      ${hidden > 0 && html`<p>--json has ${count(hidden, 'more difference')}.</p>`}
      <details>
        <summary>The routes that were compared</summary>
        ${summary.routes.map((route) => html`<div><code>${route}</code></div>`)}
      </details>
    </html>`.text;
}

function card(block: Difference[], number: number): Markup {
  const first = block[0] as Difference;
  const others = [...first.places.values(), ...first.inherited.values()].slice(1, LIMITS.places + 1);
  const value = (text: string): Markup => {
    const swatch = /^rgba?\([\d., ]+\)$/.test(text) && html`<i style="background: ${text}"></i>`;
    return html`${swatch}${text}`;
  };
  const row = ({ kind, property, before, after }: Difference): Markup =>
    kind === 'style'
      ? html`<dt>${property}</dt>
          <dd><del>${value(before)}</del> → <ins>${value(after)}</ins></dd>`
      : html`<dt>element</dt>
          <dd>was ${kind}</dd>`;
  return html`<article id="block-${number}">
    <h3>
      <a class="number" href="#outline-${number}" title="Show it in the picture">${number}</a>
      <code>${describePlace(firstPlace(first))}</code>
      ${conditionsOf(first).map((condition) => html`<small>${condition}</small>`)}
    </h3>
    <dl>
      ${block.map(row)}${rulesOf(first).map(
        ([heading, text]) =>
          html`<dt class="rule">${heading}</dt>
            <dd>${text}</dd>`,
      )}
    </dl>
    ${
      others.length > 0 &&
      html`<details>
        <summary>${describeReach(first)}</summary>
        ${others.map((place) => html`<div><code>${place.route} ${describePlace(place)}</code></div>`)}
      </details>`
    }
  </article>`;
}

function figure({ picture, elements }: Look, title: 'Before' | 'After', marks: Mark[]): Markup {
  const { jpeg = '', width = 1, height = 1 } = picture ?? {};
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(3)}%`;
  const byElement = new Map<number, Mark[]>();
  for (const mark of marks) {
    const { kind, indexBefore, indexAfter } = mark.place.change;
    if (kind !== (title === 'Before' ? 'added' : 'removed'))
      addTo(byElement, title === 'Before' ? indexBefore : indexAfter, mark);
  }
  const outlines = [...byElement].slice(0, LIMITS.outlines).map(([index, list]) => {
    const [x = 0, y = 0, across = 0, down = 0] = elements[index]?.box ?? [];
    // A hidden element has no box.
    if (across + down === 0 || y > height) return undefined;
    const place = `left: ${percent(x, width)}; top: ${percent(y, height)}`;
    const size = `width: ${percent(across, width)}; height: ${percent(down, height)}`;
    const labels = list.map(({ number, isFirst, place: { change } }) => {
      const isTarget = isFirst && (title === 'Before' || change.kind === 'added');
      return html`<a class="number" href="#block-${number}" ${isTarget && html`id="outline-${number}"`}
        >${number}</a
      >`;
    });
    return html`<div class="outline ${x + across > 0.9 * width && 'wide'}" style="${place}; ${size}">
      <span>${labels}</span>
    </div>`;
  });
  return html`<figure>
    <figcaption>${title}</figcaption>
    <div>
      <img alt="The page ${title.toLowerCase()} the change" src="data:image/jpeg;base64,${jpeg}" />${outlines}
    </div>
  </figure>`;
}
