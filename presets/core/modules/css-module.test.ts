// css-loader scopes classes on webpack hosts and core does elsewhere, so the two must agree.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { compileSync } from '../..';
import { createLinkedProject, runNode } from '../../../test/node.cjs';
import { SEEDED, squeeze } from '../../../test/project.cjs';

/** Builds each sheet with css-loader alone, and prints its CSS and exports. */
const BUILD = `
  const sheets = JSON.parse(fs.readFileSync('sheets.json'));
  fs.writeFileSync('entry.js', 'module.exports = [' + sheets.map((file) => 'require("./' + file + '")') + ']');
  const getLocalIdent = ({ resourcePath }, _template, local) => path.parse(resourcePath).name + '_' + local;
  const options = { esModule: false, url: false, modules: { getLocalIdent, exportLocalsConvention: 'camel-case' } };
  const config = { mode: 'none', entry: './entry.js', output: { library: { type: 'commonjs2' } }, module: { rules: [{ test: /css$/, loader: 'css-loader', options }] } };
  require('webpack')(config, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    const unique = (list) => [...new Map(list.map(([id, css]) => [id, css])).values()].join('\\n');
    fs.writeFileSync('result.json', JSON.stringify(require('./dist/main.js').map((list) => ({ css: unique(list), exports: list.locals }))));
  });`;

function expectSame(sheets, shared = {}) {
  const root = createLinkedProject(
    { ...sheets, ...shared, 'sheets.json': JSON.stringify(Object.keys(sheets)) },
    ['webpack', 'css-loader'],
  );
  expect(runNode(root, ['-e', BUILD])).toEqual({ status: 0, stdout: '', stderr: '' });
  const theirs = JSON.parse(fs.readFileSync(path.join(root, 'result.json'), 'utf8'));
  Object.keys(sheets).forEach((file, index) => {
    const { css, exports } = compileSync(file, {
      root,
      names: '[name]_[local]',
      modules: { exportLocalsConvention: 'camel-case' },
    });
    expect(exports).toEqual(theirs[index].exports);
    expect(squeeze(css)).toBe(squeeze(theirs[index].css));
  });
}

test("on Bootstrap's and antd's sheets", () => {
  const read = (request) => fs.readFileSync(require.resolve(request), 'utf8');
  expectSame({
    'bootstrap.css': read('bootstrap/dist/css/bootstrap.css'),
    'antd.css': read('antd/dist/antd.css'),
  });
});

test('on generated sheets', () => {
  const name = fc.constantFrom('a', 'b-c', 'D_e', 'x2y', '按钮');
  const forms = [
    '.% { top: 0 }',
    'a.%:hover > .%::before,\n* ~ .% {}',
    '.% > #%:not(.%) {}',
    ':global(.%) .% {}',
    ':global .% :local(.%) {}',
    '@keyframes % { to { top: 0 } } .% { animation: % 1s ease }',
    "@value gap from './base.css'; .% { margin: gap }",
    '@value tone: red; .% { color: tone }',
    ".% { composes: one two from './base.css' }",
    '.own {} .% { composes: own; composes: g from global }',
    ':export { %: 1px }',
    '@media print { .% { & .% {} } }',
  ];
  const rule = fc
    .tuple(fc.constantFrom(...forms), fc.array(name, { minLength: 3, maxLength: 3 }))
    .map(([form, names]) => form.replace(/%/g, () => names.pop()));
  const texts = fc.sample(fc.array(rule, { minLength: 1, maxLength: 6 }), { ...SEEDED, numRuns: 80 });
  expectSame(Object.fromEntries(texts.map((rules, index) => [`s${index}.css`, rules.join('\n')])), {
    'base.css': '@value gap: 2px; .one { top: 0 } .two { composes: one }',
  });
});

test('a class may have the name of a property of every object', () => {
  const root = createLinkedProject({ 'a.css': '.__proto__ { top: 0 } .constructor { composes: __proto__ }' });
  const options = { root, names: 'n[local]' };
  expect(Object.entries(compileSync('a.css', options).exports)).toEqual([
    ['__proto__', 'n__proto__'],
    ['constructor', 'nconstructor n__proto__'],
  ]);
});
