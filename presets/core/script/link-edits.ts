import type { ImportDeclaration, Node } from 'oxc-parser';
import { objectOf } from '../base/object-literal';
import { type Helpers, usesRequire } from './helpers';
import type { ScriptImport } from './imports';
import type { Link, Linker } from './linker';
import { firstStatement, type Script } from './tree/script';
import { memberName } from './tree/walk';

const json = JSON.stringify;

/** A link, with what its `findClasses` has given. */
type FoundLink = Link & { classes?: string[] };

export function setRequest(script: Script, { literal, request }: ScriptImport, wanted: string): void {
  if (wanted !== request) script.replace(literal, json(wanted));
}

/** Rewrites one import of a sheet. With `bind`, gives an expression for its module, for class strings to use. */
export function applyLink(
  script: Script,
  site: ScriptImport,
  link: FoundLink,
  linker: Linker,
  helpers: Helpers,
  bind: boolean,
): string | undefined {
  const { node } = site;
  if (site.isImplied) return addImport(script, link, linker);
  if (link.inline) {
    inline(script, site, link.inline.names, link.request);
    return bind ? classesOf('', link) : undefined;
  }
  if (link.request === false && site.form === 'bare')
    return void script.replace(node, node.type === 'CallExpression' ? 'void 0' : ';');

  const request = link.request || linker.own('empty', script);
  if (linker.lacksRequire && node.type === 'CallExpression') {
    const name = script.freshName();
    addStatement(script, `import * as ${name} from ${json(request)};`);
    script.replace(node, name);
    return bind ? classesOf(name, link) : undefined;
  }
  setRequest(script, site, request);
  if (link.lacksDefault && node.type === 'CallExpression' && site.form === 'bound') {
    script.wrap(node, `require(${json(linker.own('runtime/sheet', script))}).sheet(`, ')');
  }
  if (!bind) return undefined;

  const name = script.freshName();
  if (node.type === 'CallExpression') {
    // The call may run later than the first class string, or never. A plain bracket could continue the line before.
    script.wrap(node, `Object(${helpers.assignSheet(name)}`, '))');
  } else if (site.form === 'bare')
    script.replace({ start: node.start, end: site.literal.start }, `import * as ${name} from `);
  else script.text.prependRight(node.start, `import * as ${name} from ${json(request)};`);
  return classesOf(name, link);
}

/** Adds a statement after the script's last import. */
export function addStatement({ program: { body }, text }: Script, statement: string): void {
  const last = body.findLast(({ type }) => type === 'ImportDeclaration');
  if (last) text.appendLeft(last.end, `;${statement}`);
  else text.appendLeft(firstStatement(body)?.start ?? 0, statement);
}

export function addImport(script: Script, link: FoundLink, linker: Linker): string | undefined {
  const name = script.freshName();
  const request = json(link.request);
  const bound = usesRequire(script, linker)
    ? `var ${name} = require(${request});`
    : `import * as ${name} from ${request};`;
  const statement = link.inline
    ? bound.replace(/^import .*? from|^var .*? =/, usesRequire(script, linker) ? '' : 'import')
    : bound;
  if (link.request) addStatement(script, statement);
  return link.request || link.inline ? classesOf(name, link) : undefined;
}

/** The sheet as the runtime's `mapper` takes it. `name` is the variable that holds its module. */
function classesOf(name: string, link: FoundLink): string {
  if (link.inline) return `{default:${objectOf(link.inline.classes)}}`;
  const { classes } = link;
  const table = link.tableOf?.(name);
  if (!classes) return table ? `${name}&&{default:${table}}` : name;
  const lookUp = (key: string): string =>
    `[${json(key)}]:(${table ?? `${name}.default||${name}`})[${json(link.keyOf?.(key) ?? key)}]`;
  return `${name}&&{default:{${classes.map(lookUp).join()}}}`;
}

function inline(
  script: Script,
  { node, parent, form }: ScriptImport,
  names: Record<string, string>,
  kept: string | false,
): void {
  const whole = objectOf(names, `default:${objectOf(names)}`);
  const valueOf = (key: Node): string => {
    const name = key.type === 'Identifier' ? key.name : String((key as { value: unknown }).value);
    if (name === 'default') return objectOf(names);
    if (Object.hasOwn(names, name)) return json(names[name]);
    throw script.error(`the sheet has no class or value named "${name}". Check the spelling.`, key);
  };

  if (node.type === 'ImportExpression') {
    return script.replace(
      node,
      kept ? `import(${json(kept)}).then(() => (${whole}))` : `Promise.resolve(${whole})`,
    );
  }
  if (node.type === 'CallExpression') {
    const value = parent && memberName(parent) === 'default' ? whole : objectOf(names);
    // `Object(...)` and not brackets, which would continue a previous line that has no semicolon.
    if (form === 'bare') return script.replace(node, kept ? `require(${json(kept)})` : 'void 0');
    return script.replace(node, `Object(${kept ? `(require(${json(kept)}), ${value})` : value})`);
  }

  const exportAs = (exported: string, value: string): string => {
    const name = script.freshName();
    return `const ${name} = ${value}; export { ${name} as ${exported} };`;
  };
  const statements = kept ? [`import ${json(kept)};`] : [];
  if (node.type === 'ExportNamedDeclaration') {
    statements.push(
      ...node.specifiers.map(({ local, exported }) => exportAs(script.slice(exported), valueOf(local))),
    );
  } else if (node.type === 'ExportAllDeclaration') {
    const keys = Object.keys(names).filter((key) => key !== 'default');
    const each = (): string[] =>
      keys.map((key) => exportAs(/^[a-z_$][\w$]*$/i.test(key) ? key : json(key), json(names[key])));
    statements.push(...(node.exported ? [exportAs(script.slice(node.exported), whole)] : each()));
  } else if (node.type === 'TSImportEqualsDeclaration')
    statements.push(`const ${node.id.name} = ${objectOf(names)};`);
  else {
    for (const specifier of (node as ImportDeclaration).specifiers) {
      const isNamespace = specifier.type === 'ImportNamespaceSpecifier';
      const value =
        specifier.type === 'ImportSpecifier'
          ? valueOf(specifier.imported)
          : isNamespace
            ? whole
            : objectOf(names);
      statements.push(`const ${specifier.local.name} = ${value};`);
    }
  }
  script.replace(node, statements.join(' ') || ';');
}
