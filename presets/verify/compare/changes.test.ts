import fc from 'fast-check';
import { PARTS, VIEWS } from '../look';
import { changesBetween } from './changes';
import { findUnstable, stableChanges } from './noise';

const BASE = {
  ...{ color: 'black', 'border-color': 'black', 'font-size': '10px', top: '0px', display: 'block' },
  ...{ 'grid-template-areas': 'none', 'grid-row-start': 'auto' },
};

/** An element is `{ tag, text, style, children }`. */
function lookOf(children) {
  const look = { view: VIEWS[0], elements: [], styles: [BASE], sheets: [] };
  const add = ({ tag = 'div', text = '', style = {}, children = [] }, parent) => {
    const index = look.elements.push({ parent, tag, text, attributes: {} }) - 1;
    look.styles.push(style);
    for (const child of children) add(child, index);
  };
  add({ tag: 'html', children }, -1);
  const rest = Object.fromEntries(
    PARTS.map((part) => [part, look.elements.map((_, index) => (part ? -1 : index + 1))]),
  );
  return { ...look, readings: { rest } };
}

const describe = (changes) =>
  [...changes].map(({ kind, property, indexBefore, cause }) =>
    kind === 'style' ? `${indexBefore} ${property}${cause ? ` from ${cause.indexBefore}` : ''}` : kind,
  );
const between = (before, after) => describe(changesBetween(lookOf(before), lookOf(after)));

test('an element that comes or goes anywhere is one change, however like its neighbours it is', () => {
  const { element } = fc.letrec((tie) => ({
    element: fc.record({
      tag: fc.constantFrom('div', 'p'),
      text: fc.constantFrom('', '', 'a', 'b'),
      style: fc.record({ top: fc.constantFrom('1px', '2px') }),
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('element'), { maxLength: 4 })),
    }),
  }));
  const lists = (list) => [list, ...list.flatMap(({ children }) => lists(children))];
  const property = fc.property(
    fc.array(element, { maxLength: 6 }),
    element,
    fc.nat(),
    fc.nat(),
    (before, extra, which, at) => {
      const after = JSON.parse(JSON.stringify(before));
      const list = lists(after)[which % lists(after).length];
      list.splice(at % (list.length + 1), 0, extra);
      expect(between(before, after)).toEqual(['added']);
      expect(between(after, before)).toEqual(['removed']);
    },
  );
  fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 300) });
});

test('a long list keeps its pairs when many items go from its start, and one comes at its end', () => {
  const items = Array.from({ length: 3000 }, (_, index) => ({
    text: `${index}`,
    style: { top: `${index}px` },
  }));
  expect(between(items, [...items.slice(200), { text: 'new' }])).toEqual([
    ...Array(200).fill('removed'),
    'added',
  ]);
});

test('siblings that swap their styles have changed, and have not moved', () => {
  const [a, b] = [{ style: { top: '1px' } }, { style: { top: '2px' } }];
  expect(between([a, b], [b, a])).toEqual(['1 top', '2 top']);
});

test('what follows from a change goes under it, and an equal change of a property that is not inherited does not', () => {
  const page = (color, size, top, display) => {
    const text = (scale, more) => ({
      color,
      'border-color': color,
      'font-size': `${size * scale}px`,
      ...more,
    });
    const inner = { style: text(2, { top: `${size}px` }) };
    const child = {
      style: text(1, { top, display: display === 'flex' ? 'block' : 'inline' }),
      children: [inner],
    };
    return [{ style: text(1, { top, display }), children: [child] }];
  };
  expect(between(page('red', 10, '1px', 'block'), page('blue', 12, '2px', 'flex'))).toEqual([
    ...['1 color', '1 font-size', '1 top', '1 display'],
    ...['2 color from 1', '2 font-size from 1', '2 top', '2 display from 1'],
    ...['3 color from 1', '3 font-size from 1'],
  ]);
});

test.each([
  ['"x y"', 'y', []],
  ['"x y"', 'b', ['1 grid-template-areas']],
  ['"x y"', 'x', ['2 grid-row-start']],
  ['"b a"', 'b', ['1 grid-template-areas']],
  ['"a b"', 'auto', ['2 grid-row-start']],
])('a grid of "a b" with a child in b becomes %s with the child in %s', (areas, row, expected) => {
  const grid = (areas, row) => [
    { style: { 'grid-template-areas': areas }, children: [{ style: { 'grid-row-start': row } }] },
  ];
  expect(between(grid('"a b"', 'b'), grid(areas, row))).toEqual(expected);
});

test('what differs between two loads is left out on that element alone, also after a sibling has come', () => {
  const page = (top, count, color = 'black') => [
    { tag: 'p', text: 'random', style: { top, color } },
    { tag: 'p', text: 'still', style: { top: color === 'black' ? '0px' : '9px' } },
    { tag: 'ul', children: Array(count).fill({ tag: 'li' }) },
  ];
  const looks = [lookOf(page('1px', 2))];
  const before = { looks, unstable: findUnstable(looks, [lookOf(page('2px', 3))]) };
  const after = { looks: [lookOf([{ tag: 'p', text: 'new' }, ...page('3px', 1, 'red')])], unstable: [] };
  expect(before.unstable).toHaveLength(2);
  expect(describe(stableChanges(before, after, 0))).toEqual(['added', '1 color', '2 top']);
});
