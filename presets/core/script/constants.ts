/** Writes a sheet's names into a script, so that the table of them need not ship. */
import type { ImportDeclaration, Node } from 'oxc-parser';
import type { SheetExports } from '../../runtime/sheet';
import { objectOf } from '../base/object-literal';
import type { Steps } from '../base/steps';
import { usesRequire } from './helpers';
import type { ScriptImport } from './imports';
import { addStatement } from './link-edits';
import type { Link, Linker } from './linker';
import { isOnlyRead, keysTaken, pathOf, type Read, readsOf } from './lookups';
import type { Script } from './tree/script';
import { keyName } from './tree/walk';

/** A larger table is likely to serve many scripts, which should share one copy. */
const MOST_CLASSES_TO_COPY = 40;

export interface ResolvedImport {
  /** By the names written in the sheet. */
  classes: Record<string, string>;
  /** Code that goes before a value, such as `a&&`, so that the bundler keeps the CSS with it. */
  anchor: string;
  /**
   * Imports the CSS alone, and gives code for the classes. `undefined`, with no edit, if the script must keep the module.
   * `needsClasses` says that the code will be used.
   */
  dropTable(needsClasses: boolean): string | undefined;
}

/** Replaces the import's lookups, if all are static. `isMapped` says that class strings map to this sheet. */
export function* resolveImport(
  script: Script,
  site: ScriptImport,
  link: Link,
  linker: Linker,
  isMapped: boolean,
): Steps<ResolvedImport | undefined> {
  const { node, form, isImplied } = site;
  if (!link.findConstants || !isStatement(script, site, linker)) return undefined;
  const lookups = node.type === 'ImportDeclaration' && form === 'bound' ? readsOfImport(script, node) : [];
  // Whether an import that nothing reads brings its CSS is for TypeScript and the host to say.
  const isUnread = lookups?.length === 0 && (form === 'bound' || linker.dropsUnused);
  if (!isMapped && (!lookups || isUnread)) return undefined;
  const constants = yield* link.findConstants();
  if (!constants) return undefined;

  const { exports, requests } = constants;
  const variable = constants.anchor === undefined ? '' : script.freshName();
  const anchor = variable && `${variable}&&`;
  const anchoring =
    variable &&
    `import {${JSON.stringify(constants.anchor)} as ${variable}} from ${JSON.stringify(requests[0])};`;
  const codes = lookups?.map((lookup) => codeOf(script, exports, lookup));
  const isStatic =
    codes?.every((code) => code !== undefined) === true &&
    importsOnlyKnown(node, exports) &&
    !(anchor && lookups?.some((lookup) => startsStatement(script, lookup.node)));
  for (const [index, lookup] of (isStatic ? (lookups ?? []) : []).entries())
    script.replace(lookup.node, anchor ? `(${anchor}${codes?.[index]})` : (codes?.[index] as string));
  const classes = exports.__classes;
  return {
    classes,
    anchor,
    dropTable(needsClasses) {
      if (!isStatic || (needsClasses && Object.keys(classes).length > MOST_CLASSES_TO_COPY))
        return void (anchoring && script.text.append(`\n${anchoring}`));
      // The bundler takes this test for an effect, and its minifier then removes it.
      const kept =
        variable && !isMapped && form === 'bare' && constants.hasGlobalRules
          ? `if(!${variable})throw 0;`
          : '';
      const statements =
        anchoring + kept || requests.map((request) => importForCss(script, request, linker)).join('');
      if (isImplied) addStatement(script, statements);
      else script.replace(node, statements);
      return needsClasses ? `${anchor}{default:${objectOf(classes)}}` : 'void 0';
    },
  };
}

/** Whether the sheet comes by an `import` statement, and so has loaded before the script runs. */
export function isStatement(script: Script, { node, isImplied }: ScriptImport, linker: Linker): boolean {
  return isImplied ? !usesRequire(script, linker) : node.type === 'ImportDeclaration';
}

/** `undefined` if any use of the import is something else than a lookup, such as `styles[key]` or `f(styles)`. */
function readsOfImport(script: Script, { specifiers }: ImportDeclaration): Read[] | undefined {
  if (script.usesEval) return undefined;
  if (specifiers.some((each) => each.type === 'ImportSpecifier' && (each.importKind ?? 'value') !== 'value'))
    return undefined;
  const reads = specifiers.flatMap((each) => readsOf(script, each.local, pathOf(each)));
  const isStatic = (read: Read): boolean =>
    read.isName ? isOnlyRead(script, read) : keysTaken(read)?.includes(undefined) === false;
  return reads.every(isStatic) ? reads : undefined;
}

/** A bracket there could continue the line before. */
function startsStatement({ bindings }: Script, node: Node): boolean {
  for (let outer = bindings.parentOf(node); outer?.start === node.start; outer = bindings.parentOf(outer))
    if (outer.type === 'ExpressionStatement') return true;
  return false;
}

/** The host reports the others. */
function importsOnlyKnown(node: Node, exports: SheetExports): boolean {
  return (node.type === 'ImportDeclaration' ? node.specifiers : []).every(
    (specifier) =>
      specifier.type !== 'ImportSpecifier' ||
      Object.hasOwn(exports, keyName({ key: specifier.imported }) ?? ''),
  );
}

function codeOf({ bindings }: Script, exports: SheetExports, read: Read): string | undefined {
  const { node, path, isName } = read;
  const keys = isName ? undefined : (keysTaken(read) as string[]);
  const valueAt = ([exported = '', key]: string[]): string | undefined => {
    const value = key === undefined ? exports[exported] : exports.default[key];
    if (typeof value === 'string') return JSON.stringify(value);
    const isMissing = key !== undefined && value === undefined;
    return isMissing && !bindings.named('undefined', node) ? ' undefined' : undefined;
  };
  if (!keys) return valueAt(path);
  const values = keys.map((key) => valueAt([...path, key]));
  if (values.includes(undefined)) return undefined;
  return `{${keys.map((key, index) => `[${JSON.stringify(key)}]:${values[index]}`).join()}}`;
}

function importForCss(script: Script, request: string, { dropsUnused }: Linker): string {
  if (!dropsUnused) return `import ${JSON.stringify(request)};`;
  const name = script.freshName();
  // The host counts this as a use, and still takes the script for one without effects. A minifier removes it.
  return `import ${name} from ${JSON.stringify(request)};/*#__PURE__*/(()=>${name})();`;
}
