import type { AtRule, Declaration } from 'postcss';
import { familyOf } from '../base/languages';
import { isFromRoot } from '../base/paths';
import { canWait, type Steps, wait } from '../base/steps';
import type { SheetReader } from '../read/sheet-reader';
import { cssString, HAS_URL, isLocal, parseImport, walkUrls } from '../syntax/urls';
import { linksIn, urlsIn } from '../syntax/written-imports';
import type { CompiledSheet } from './compiled-sheet';
import { markLayers } from './layer-marks';
import { compilerOf } from './registry';
import { fixRequest, fixUrl, type Origin } from './requests';

const FROM_CLAUSE = /(\bfrom\s+)(["'])(.+?)\2/g;

/** Lets the host find what this CSS asks for, where it has a resolver and the caller can wait. */
export function* askHostAbout(reader: SheetReader, css: string): Steps<void> {
  if (!reader.project.host.resolve || !canWait()) return;
  const asked = [
    ...linksIn(css).map((request) => reader.askHost(request, reader.file, familyOf(request) ?? 'css')),
    ...urlsIn(css)
      .filter(isLocal)
      .map((request) => reader.askHost(request, reader.file, 'asset')),
  ];
  yield* wait('the host', Promise.all(asked));
}

export function hasReferences(css: string): boolean {
  return HAS_URL.test(css) || /@import\b|\bfrom\s+["']/i.test(css);
}

/**
 * Makes what compiled CSS still refers to reachable from the sheet's own folder by any host: paths that a partial
 * wrote, `~`, aliases and redirects.
 */
export function fixReferences(sheet: CompiledSheet): void {
  const { reader, root } = sheet;
  const partialUrls = compilerOf(reader.family)?.partialUrls;
  const originOf = (node?: Declaration | AtRule): Origin => ({
    files: node && partialUrls === 'as-written' ? sheet.originsOf(node) : [reader.file],
    mayBePrefixed: partialUrls === 'prefixed',
  });
  walkUrls(root, (declaration) => (request) => fixUrl(reader, request, originOf(declaration)));

  root.walkAtRules(/^import$/i, (rule) => {
    const { request = '', conditions } = parseImport(rule) ?? {};
    // One that starts from the root and names no file stays for the browser.
    const mayBeFile = isLocal(request) || isFromRoot(request);
    const fixed = mayBeFile ? fixRequest(reader, request, originOf(rule)) : request;
    if (fixed === false) rule.remove();
    else if (fixed !== request) rule.params = `${cssString(fixed)} ${conditions}`.trim();
  });

  if (reader.project.settings.layers.length > 0) markLayers(sheet);

  const fixClauses = (text: string): string =>
    text.replace(FROM_CLAUSE, (whole, keyword: string, _quote, request: string) => {
      const fixed = fixRequest(reader, request, originOf());
      return fixed && fixed !== request ? keyword + cssString(fixed) : whole;
    });
  root.walkDecls(/^composes$/i, (declaration) => void (declaration.value = fixClauses(declaration.value)));
  root.walkAtRules('value', (rule) => void (rule.params = fixClauses(rule.params)));
}
