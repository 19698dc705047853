/** Adds imports, properties and items to a file. */
import type { ArrayExpression, CallExpression, Node, ObjectExpression } from 'oxc-parser';
import { required } from '../../core/script/tree/declarations';
import { keyName } from '../../core/script/tree/walk';
import type { SourceFile } from './file';

/** A line break inside a string. It must not be indented, so it has this stand-in until the text is in place. */
export const KEPT_BREAK = '\0';

/** Comments that speak of the whole file, and must stay at its top. */
const HEADER = /@ts-|eslint|prettier|<reference|licen[cs]e|copyright|^#!/i;

export function indented(code: string, indent: string): string {
  return code.replace(/\n(?=.)/g, `\n${indent}`);
}

/** Adds `code` as the last item, or before the item `next`. It gets a line of its own if its neighbour has one. */
export function addItem(
  file: SourceFile,
  list: ObjectExpression | ArrayExpression | CallExpression,
  code: string,
  next?: Node,
): void {
  const items =
    list.type === 'ObjectExpression'
      ? list.properties
      : list.type === 'ArrayExpression'
        ? list.elements
        : list.arguments;
  const last = items.findLast((item) => item !== null);
  const put = (offset: number, text: string, indent: string): void =>
    file.insert(offset, indented(text, indent).replaceAll(KEPT_BREAK, '\n'));

  if (next) {
    const { start } = file.commentsAbove(next)[0] ?? next;
    const indent = file.indentAt(start);
    put(start, `${code},`, indent);
    file.insert(start, file.startsLine(start) ? `\n${indent}` : ' ');
  } else if (last) {
    const comma = file.commaAfter(last);
    if (comma === undefined) file.insert(last.end, ',');
    const end = comma === undefined ? last.end : comma + 1;
    const tail = comma === undefined ? '' : ',';
    if (file.startsLine(last.start))
      put(Math.max(file.commentAfter(last)?.end ?? 0, end), `\n${code}${tail}`, file.indentAt(last.start));
    else put(end, ` ${code}${tail}`, file.indentAt(last.start));
  } else {
    const inside = file.source.slice(list.start + 1, list.end - 1);
    const indent = file.indentAt(list.start);
    if (list.type !== 'ObjectExpression' && !(inside + code).includes('\n'))
      return put(list.end - 1, code, indent);
    put(
      list.start + 1 + inside.trimEnd().length,
      `\n${code}${file.isJson ? '' : ','}`,
      indent + file.indentUnit,
    );
    if (!/\n\s*$/.test(inside)) file.insert(list.end - 1, `\n${indent}`);
  }
}

/** In a list whose keys are in order, as a manifest's dependencies are, `isSorted` keeps them so. */
export function addProperty(
  file: SourceFile,
  object: ObjectExpression,
  key: string,
  code: string,
  isSorted = false,
): void {
  const next = object.properties.find(
    (each) => isSorted && each.type === 'Property' && (keyName(each) ?? '').localeCompare(key, 'en') > 0,
  );
  addItem(file, object, `${keyOf(file, key)}: ${code}`, next);
}

export function keyOf(file: SourceFile, key: string): string {
  return !file.isJson && /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}

/** Imports a module as the file imports others, and gives the variable. `isNamed` asks for the export of that name. */
export function addImport(file: SourceFile, request: string, name: string, isNamed: boolean): string {
  const { variables, program } = file;
  const present = variables.find(
    (each) => each.request === request && each.keys?.[0] === (isNamed ? name : undefined),
  );
  if (present) return present.id.name;
  let local = name;
  while (variables.some(({ id }) => id.name === local)) local += '_';
  const alias = local === name ? '' : `${file.isModule ? ' as' : ':'} ${local}`;
  const pattern = isNamed ? `{ ${name}${alias} }` : local;
  const statement = file.isModule
    ? `import ${pattern} from '${request}'`
    : `const ${pattern} = require('${request}')`;
  const line = file.spell(statement) + file.semicolon;

  const other = program.body.findIndex((node) => !isImport(node));
  const last = program.body.slice(0, other < 0 ? undefined : other).at(-1);
  if (last) addBelow(file, last, line);
  else addAbove(file, program.body[0] as Node, `${line}\n`);
  return local;
}

/** Adds lines above a statement and the comments that describe it. */
export function addAbove(file: SourceFile, statement: Node, lines: string): void {
  const comments = file.commentsAbove(statement);
  const own = comments.slice(comments.findLastIndex((comment) => HEADER.test(file.slice(comment))) + 1);
  file.insert((own[0] ?? statement).start, `${lines.replaceAll(KEPT_BREAK, '\n')}\n`);
}

export function addBelow(file: SourceFile, statement: Node, line: string): void {
  file.insert(file.commentAfter(statement)?.end ?? statement.end, `\n${line}`);
}

function isImport(node: Node): boolean {
  if (node.type === 'ExpressionStatement') return typeof node.directive === 'string';
  if (node.type === 'VariableDeclaration')
    return node.declarations.every(({ init }) => init && required(init));
  return node.type === 'ImportDeclaration';
}
