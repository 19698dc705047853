import { parse } from 'postcss';
import { compileSync } from '../..';
import { createProject } from '../../../test/project.cjs';
import { terminated, withTemporaryRule } from './statements';

/** What a parser finds in a sheet once a host has put another after it. */
const joined = (css) =>
  parse(`${css}.next { top: 0 }`).nodes.flatMap((node) =>
    node.type === 'comment' ? [] : (node.selector ?? `@${node.name}`),
  );

const ENDINGS = [
  ['', []],
  ['.a { top: 0 }', ['.a']],
  ['.a { top: 0 } /* } @layer a */', ['.a']],
  ['.a { content: "} @layer a" } /**/', ['.a']],
  ['@layer a { .a { top: 0 } }', ['@layer']],
  ['@layer a, b;', ['@layer']],
  ['.a{top:0}@layer a, b', ['.a', '@layer']],
  ['.a { top: 0 } @layer a; /* .b { top: 0 } */\n', ['.a', '@layer']],
  ['@layer a; @import url(//fonts.test/a?wght@400;700)', ['@layer', '@import']],
  ['@import "https://fonts.test/a?wght@400;700"', ['@import']],
];

test.each(ENDINGS)('%j leaves the next sheet whole', (css, nodes) => {
  const removed = parse(withTemporaryRule(css, ':export { a: b }'));
  removed.walkRules(':export', (rule) => void rule.remove());
  const root = createProject({ 'a.css': css, 'b.css': `${terminated(css)} :export { a: b }` });
  const compiled = ['a.css', 'b.css'].map((file) => compileSync(file, { root, names: '[local]' }).css);
  for (const result of [terminated(css), String(removed), ...compiled])
    expect(joined(result)).toEqual([...nodes, '.next']);
});
