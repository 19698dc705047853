// Node is the oracle: what is left must parse, and hold the other items and every comment.
import fc from 'fast-check';
import { SEEDED } from '../../../test/project.cjs';
import { addItem } from './add';
import { SourceFile } from './file';
import { applyRemovals } from './remove';

const gap = fc.constantFrom('', ' ', '\n  ', '\n\n  ', ' /* N */ ', ' // N,\n  ', '\n  // N\n  ', '\r\n\t');
const item = fc.record({ before: gap, inside: gap, after: gap, goes: fc.boolean() });
const lists = fc.record({ items: fc.array(item, { maxLength: 5 }), hasComma: fc.boolean(), end: gap });

function open({ items, hasComma, end }) {
  let count = 0;
  const texts = items.map(({ before, inside, after }, index) => `${before}[${inside}${index}]${after}`);
  const text = `[${texts.join()}${hasComma && items.length > 0 ? ',' : ''}${end}]`.replace(
    /N/g,
    () => `c${count++}.`,
  );
  const file = new SourceFile('/', '/a.js', text);
  return { file, list: file.program.body[0].expression };
}

function expectList(file, values) {
  expect(new Function(`return ${file.text}`)()).toEqual(values);
  expect(file.text.match(/c\d+\./g)).toEqual(file.source.match(/c\d+\./g));
}

test('removing items keeps the others and each comment', () => {
  fc.assert(
    fc.property(lists, (given) => {
      const { file, list } = open(given);
      given.items.forEach(({ goes }, index) => goes && file.removed.add(list.elements[index]));
      applyRemovals(file, '');
      expectList(
        file,
        given.items.flatMap(({ goes }, index) => (goes ? [] : [[index]])),
      );
    }),
    SEEDED,
  );
});

test('so does adding one', () => {
  fc.assert(
    fc.property(lists, fc.constantFrom('9', '// New.\n9'), (given, code) => {
      const { file, list } = open(given);
      addItem(file, list, code);
      expectList(file, [...given.items.map((_, index) => [index]), 9]);
    }),
    SEEDED,
  );
});
