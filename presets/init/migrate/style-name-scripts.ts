/** Reads the scripts that use `styleName`, which show what the old plugin took for a module, and respells what the preset would not map. */
import path from 'node:path';
import type { ImportDeclaration, Node } from 'oxc-parser';
import { extensionOf, MODULE_SHEET, SHEET } from '../../core/base/languages';
import { escapeRegExp, isRelative } from '../../core/base/paths';
import { addBelow } from '../source/add';
import { contains, type SourceFile } from '../source/file';
import type { Move } from './move';

/** Gives the pattern for `modules.auto`, if a sheet that such a script uses is not named as a module. */
export function adaptScripts(move: Move, attributes: string[]): RegExp | undefined {
  const { app, draft } = move;
  const used = new Set<string>();
  for (const script of app.sources.scripts) {
    if (!attributes.some((name) => draft.read(script)?.includes(name))) continue;
    move.try(() =>
      draft.edit(script, 'wrote "sheet.class" as "class:sheet"', (file) => {
        const values = file.nodes.flatMap((node) =>
          node.type === 'JSXAttribute' && node.value && attributes.includes(file.slice(node.name))
            ? [node.value]
            : [],
        );
        if (values.length === 0) return;
        const imports = file.program.body.filter(
          (node): node is ImportDeclaration =>
            node.type === 'ImportDeclaration' && SHEET.test(node.source.value),
        );
        for (const sheet of sheetsUsed(move, file, imports, values)) used.add(sheet);
        for (const statement of imports) addLabel(file, statement, values);
      }),
    );
  }
  return patternFor(
    move,
    [...used].filter((sheet) => !MODULE_SHEET.test(sheet)),
  );
}

/** Beside its module, a script may import a global sheet. No word of its attributes is a class of that one. */
function sheetsUsed(
  { app, draft }: Move,
  file: SourceFile,
  imports: ImportDeclaration[],
  values: Node[],
): string[] {
  const words = values.flatMap((value) => file.slice(value).match(/[\w-]+/g) ?? []);
  const sheets = imports.flatMap(({ source, specifiers }) => {
    const end = source.value.replace(/^[^/]*\//, '/');
    const sheet = isRelative(source.value)
      ? path.resolve(path.dirname(file.path), source.value)
      : app.sources.sheets.find((each) => `/${draft.nameOf(each)}`.endsWith(end));
    return sheet ? [{ sheet, isBound: specifiers.length > 0 }] : [];
  });
  const defines = (sheet: string): boolean =>
    words.some((word) => new RegExp(`\\.${word}(?![\\w-])`).test(draft.read(sheet) ?? ''));
  return sheets
    .filter(({ sheet, isBound }) => imports.length === 1 || isBound || defines(sheet))
    .map(({ sheet }) => sheet);
}

/** Takes the app's sheets with the extensions of `modules`, but for those that a script imports for their global rules. */
function patternFor({ app, draft }: Move, modules: string[]): RegExp | undefined {
  if (modules.length === 0) return undefined;
  const extensions = [...new Set(modules.map(extensionOf))].sort();
  const isImported = (sheet: string): boolean =>
    app.sources.scripts.some((script) => draft.read(script)?.includes(path.basename(sheet)));
  const others = app.sources.sheets.filter(
    (sheet) =>
      extensions.includes(extensionOf(sheet)) &&
      !MODULE_SHEET.test(sheet) &&
      !modules.includes(sheet) &&
      isImported(sheet),
  );
  const left = ['/node_modules/', ...others.map((sheet) => `/${escapeRegExp(draft.nameOf(sheet))}$`)];
  return new RegExp(`^(?!.*(${left.join('|')})).*\\.(${extensions.join('|')})$`);
}

/** `styleName="grid.row"` becomes `row:grid`, with an import of `./grid.css:grid`. */
function addLabel(file: SourceFile, statement: ImportDeclaration, values: Node[]): void {
  const local = statement.specifiers[0]?.local;
  if (!local) return;
  const { name } = local;
  const word = new RegExp(`(?<=^|[\\s'"\`])${escapeRegExp(name)}\\.([^\\s'"\`]*)`, 'g');
  const strings = file.nodes.filter(
    (node) =>
      /^(Literal|TemplateElement)$/.test(node.type) &&
      file.parentOf(node)?.type !== 'ImportDeclaration' &&
      file.slice(node).search(word) >= 0,
  );
  if (strings.length === 0) return;
  for (const node of strings) {
    const isOpen =
      node.type === 'TemplateElement' && !node.tail && new RegExp(`${word.source}$`).test(node.value.raw);
    if (isOpen || !values.some((value) => contains(value, node)) || !/^[\w-]+$/.test(name))
      throw file.error(
        `init cannot respell this class. Write "${name}.row" as "row:${name}", and import "${statement.source.value}:${name}".`,
        node,
      );
    for (const { 0: found, 1: className, index } of file.slice(node).matchAll(word))
      file.replace(
        { start: node.start + index, end: node.start + index + found.length },
        `${className}:${name}`,
      );
  }
  const request = file.slice(statement.source).replace(/['"]$/, `:${name}$&`);
  addBelow(file, statement, `import ${request}${file.semicolon}`);
}
