import { isIndented } from '../../core/base/languages';
import { sourceText } from '../../core/modules/source-hints';
import type { Project } from '../../core/project/project';
import { mask } from '../../core/syntax/masked-text';

/** The classes and `&` suffixes of a sheet's rules that hold nothing. Less, Sass and Stylus leave such rules out. */
export function emptyRules(project: Project, file: string): string[] {
  let text = mask(sourceText(project, file));
  const selectors: string[] = [];
  const empty = isIndented(file)
    ? /^([ \t]*)[.&][^\n{]*(\{\s*\})?[ \t]*$(?!\s*\n\1[ \t]+\S)/gm
    : /(?<=^|[{};])[^{};]*\{\s*\}/g;
  // A rule that holds only empty ones is empty too.
  for (let before; before !== text;) {
    before = text;
    text = text.replace(empty, (rule) => (selectors.push(rule), ''));
  }
  return selectors.flatMap(
    (selector) => selector.match(/[.&][\w\-\xa1-\uffff]+(?![\w\-\xa1-\uffff(])/g) ?? [],
  );
}
