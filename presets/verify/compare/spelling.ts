import { withoutLabels } from '../look';

const LISTS = /^(transition|animation|background|mask)-(?!property|name|image)/;
const GRADIENTS = /(?<=-gradient\()(?:[^()]|\([^()]*\))*/g;
const STOP = /^(\w+\(.*\))(?: (-?[\d.]+)%| (0)px)?$/;
const DECLARATIONS = /([\w-]+): ([^;{}]+)(?=;| })/g;
const NUMBERS = /(\d+(?:\.\d+)?)/;
/** The browser gives six digits, and the last depends on how many a compiler or a minifier has kept. */
const ROUNDING = 2e-5;

/** The functions of `transform` that have a shorter twin. */
const TRANSFORMS: [RegExp, string][] = [
  [/(?<=translate(?:3d)?\((?:[^(),]+, )?)0%/g, '0px'],
  [/translate3d\(((?:[^()]|\([^()]*\))+), 0px\)/g, 'translate($1)'],
  [/scale3d\(([^()]+), 1\)/g, 'scale($1)'],
  [/rotate3d\(0, 0, 1, /g, 'rotate('],
  [/skewX\(/g, 'skew('],
  [/skew\(([^(),]+), 0deg\)/g, 'skew($1)'],
];

/** Whether two computed values differ at most in how they are spelled or rounded. */
export function drawTheSame(property: string, a: string, b: string): boolean {
  if (a === b) return true;
  const [old, now] = [respell(property, a).split(NUMBERS), respell(property, b).split(NUMBERS)];
  const isRounded = (x: string, y: string): boolean =>
    `${x}${y}`.includes('.') && Math.abs(Number(x) / Number(y) - 1) < ROUNDING;
  return (
    old.length === now.length &&
    old.every((piece, index) => piece === now[index] || isRounded(piece, now[index] as string))
  );
}

/** One text for the computed values that minifiers turn into each other. */
function respell(property: string, value: string): string {
  const text = withoutLabels(value);
  if (property === 'animation-name')
    return text.replace(DECLARATIONS, (_, name: string, each: string) => `${name}: ${respell(name, each)}`);
  if (property === 'transform')
    return TRANSFORMS.reduce((each, [pattern, twin]) => each.replace(pattern, twin), text);
  // `background: none` becomes `background: 0 0`, and `top left` does too.
  const isPlace = /-(position|origin)(-[xy])?$/.test(property);
  const plain = isPlace ? text.replace(/(?<![\d.])0%/g, '0px') : text.replace(GRADIENTS, placeStops);
  // A list that is too short is repeated.
  return LISTS.test(property) ? plain.replace(/^(.+?)(, \1)+$/, '$1') : plain;
}

/** Gives each stop of a gradient its place, as CSS does, if all are percentages. */
function placeStops(list: string): string {
  const items = list.split(/, (?![^(]*\))/);
  const direction = STOP.test(items[0] ?? '') ? [] : items.splice(0, 1);
  const stops = items.map((item) => STOP.exec(item));
  if (stops.includes(null)) return list;
  const places = stops.map((stop) => Number(stop?.[2] ?? stop?.[3]));
  if (Number.isNaN(places[0])) places[0] = 0;
  if (Number.isNaN(places.at(-1))) places[places.length - 1] = 100;
  let [last, from] = [0, places[0] as number];
  for (const [index, place] of places.entries()) {
    if (Number.isNaN(place)) continue;
    const to = Math.max(place, from);
    for (let each = last + 1; each <= index; each++)
      places[each] = from + ((to - from) * (each - last)) / (index - last);
    [last, from] = [index, to];
  }
  return [...direction, ...stops.map((stop, index) => `${stop?.[1]} ${places[index]?.toFixed(3)}%`)].join(
    ', ',
  );
}
