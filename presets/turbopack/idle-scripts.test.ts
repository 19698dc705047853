import { patternsFor } from './idle-scripts';

test('the paths of a large project go into patterns of a bounded size, which capture nothing', () => {
  const paths = Array.from({ length: 25_000 }, (_, index) => `app/(${index})/[id].jsx`);
  const patterns = patternsFor(paths);
  const matchesOf = (path) => patterns.map((pattern) => pattern.exec(path)?.slice());
  expect(matchesOf(paths[9999])).toEqual([[paths[9999]], undefined, undefined]);
  expect(matchesOf(paths[10_000])).toEqual([undefined, [paths[10_000]], undefined]);
  expect(matchesOf(paths.at(-1))).toEqual([undefined, undefined, [paths.at(-1)]]);
  for (const other of [`web/${paths[1]}`, `${paths[1]}.js`, 'app/1/i.jsx'])
    expect(matchesOf(other).filter(Boolean)).toEqual([]);
});

test('no paths give no pattern', () => {
  expect(patternsFor([])).toEqual([]);
});
