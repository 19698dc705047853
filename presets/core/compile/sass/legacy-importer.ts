/** Serves the `importer` option of Sass's old API, which Create React App and older sass-loaders still use. */
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { FileImporter, Importer } from 'sass';

type Answer = { file?: string; contents?: string } | Error | null | undefined;
export type LegacyImporter = (url: string, from: string, done: (answer: Answer) => void) => Answer;

const SCHEME = 'legacy-importer:';

/** Gives one importer for the files that it names, and one for the texts that it makes up. */
export function fromLegacy(legacy: LegacyImporter, sheet: string): [FileImporter<'sync'>, Importer<'sync'>] {
  const texts = new Map<string, string>();
  const keyOf = (url: string, from: URL | null): string =>
    SCHEME + encodeURIComponent(`${from?.href} ${url}`);
  const findFileUrl: FileImporter<'async'>['findFileUrl'] = (url, { containingUrl, fromImport }) => {
    if (!containingUrl) return null;
    const from = containingUrl.protocol === 'file:' ? fileURLToPath(containingUrl.href) : sheet;
    const take = (answer: Answer): URL | null => {
      if (answer instanceof Error) throw answer;
      if (answer?.contents !== undefined) texts.set(keyOf(url, containingUrl), answer.contents);
      else if (answer?.file) return pathToFileURL(path.resolve(path.dirname(from), answer.file));
      return null;
    };
    let given: [Answer] | undefined;
    let done = (answer: Answer): void => void (given = [answer]);
    const returned = legacy.call({ fromImport }, url, from, (answer) => done(answer));
    if (returned !== undefined || given || legacy.length < 3) return take(returned ?? given?.[0]);
    return new Promise<Answer>((resolve) => (done = resolve)).then(take);
  };
  return [
    { findFileUrl } as FileImporter<'sync'>,
    {
      canonicalize: (url, { containingUrl }) =>
        texts.has(keyOf(url, containingUrl)) ? new URL(keyOf(url, containingUrl)) : null,
      load: ({ href }) => ({ contents: texts.get(href) ?? '', syntax: 'scss' }),
    },
  ];
}
