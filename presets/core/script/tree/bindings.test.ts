// typescript-eslint's scope analyser says which variable each name stands for.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { components } from '../../../../test/components.cjs';
import { SEEDED } from '../../../../test/project.cjs';
import { Bindings } from './bindings';
import { parseScript } from './parse';
import { walk } from './walk';

const { parser } = require('typescript-eslint');

function compare(source, filePath = 'a.tsx') {
  const { scopeManager } = parser.parseForESLint(source, {
    filePath,
    sourceType: 'module',
    range: true,
    jsxPragma: null,
  });
  const program = parseScript(source, filePath, '/');
  const names = new Map();
  walk(
    program,
    source,
    undefined,
    (node) => void (/^(JSX)?Identifier$/.test(node.type) && names.set(node.start, node)),
  );
  const isInType = ({ identifier, isValueReference }) =>
    !isValueReference ||
    source.startsWith(' is ', identifier.range[1]) ||
    /(typeof|asserts) $|<\/$/.test(source.slice(Math.max(0, identifier.range[0] - 8), identifier.range[0]));

  let compared = 0;
  for (const { name, defs, references } of scopeManager.scopes.flatMap(({ variables }) => variables)) {
    const values = defs.filter(
      (def) => def.isVariableDefinition && def.name.type === 'Identifier' && def.node.body !== null,
    );
    // A class has a second variable inside itself.
    if (
      values.length !== 1 ||
      values[0].node.type === 'ClassDeclaration' ||
      /^TS\w*(Signature|Type|Declare\w+)/.test(values[0].node.type)
    )
      continue;
    const [start] = values[0].name.range;
    // A new one each time, so that it searches by the name's text.
    const bindings = new Bindings(program, source);
    const theirs = references.filter((each) => !isInType(each)).map(({ identifier }) => identifier.range[0]);
    const binding = theirs.length > 0 ? bindings.of(names.get(theirs[0])) : undefined;
    if (theirs.length === 0) continue;
    const ours = bindings.referencesTo(binding).map((node) => node.start);
    expect([
      name,
      binding.id.start,
      ...new Set([...theirs.filter((at) => at !== start), ...ours].sort()),
    ]).toEqual([name, start, ...new Set(ours.sort())]);
    // Ours may have more: `typeof a` is a value too.
    expect(ours.filter((at) => !references.some(({ identifier }) => identifier.range[0] === at))).toEqual([]);
    compared++;
  }
  return compared;
}

test('in generated components', () => {
  fc.assert(
    fc.property(components, (source) => expect(compare(source)).toBeGreaterThan(3)),
    { ...SEEDED, numRuns: 100 },
  );
});

test("in this folder's neighbours", () => {
  const folder = path.join(__dirname, '../class-strings');
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const counts = files.map((file) => compare(fs.readFileSync(file, 'utf8'), file));
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(300);
});

test.each([
  'const a = 1; function f(b = a) { var a; return [a, b]; }',
  'const a = 1; switch (a) { case a: let a; a; }',
  'const a = 1; (function a() { a; }); (class a { b = a }); a;',
  'const a = 1; enum E { a, b = a } a; E.a;',
  'const a = 1; class C { static { a; if (0) { var a; } } [a]() { a } }',
  'const a = { b: 1 }; import c = a.b; namespace N { a; export const d = c; } export = N;',
  'for (var a of []) a; a; for (let b = 0; b; ) { let b; b; } try {} catch ({ a = 1 }) { a; }',
  "const a = 1, B = {}; export { a as c }; export { a } from 'a'; a: for (;;) break a; <B.a a={a}><a /></B.a>; ({ a, b: \\u0061 }).a;",
])('in `%s`', (source) => {
  expect(compare(source)).toBeGreaterThan(0);
});
