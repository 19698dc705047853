/** For a host that runs the compilers itself, and lets the preset add to their options. */
import path from 'node:path';
import { familyOf } from '../base/languages';
import { isInstalled, isRelative, relativePath } from '../base/paths';
import type { Steps } from '../base/steps';
import { lookUp } from '../files/look-up';
import { trace } from '../project/log';
import type { SheetReader } from '../read/sheet-reader';
import { mapOfShifts } from '../syntax/shifts';
import type { SourceMap } from '../syntax/source-maps';
import { cssString, isLocal } from '../syntax/urls';
import { prepareSource } from '.';
import type { Hooks } from './compiler';
import { compilerOf } from './registry';
import { fixUrl } from './requests';

/** A path that stays in the CSS: that of a `url()` or a `data-uri()`, or of an `@import` of plain CSS. */
const PATH =
  /(@import\s+(?:\(css\)\s*)?(?:url\(\s*)?(?=["']?[^"'\s)]+\.css\b)|(?<![\w-]|@import\s+(?:\([\w\s,]*\)\s*)?)(?:url|data-uri)\(\s*)(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"'()]+)(?=\s*[);]))/g;
const STARTS_WITH_VARIABLE = /^(\$|[#@]\{|@[\w-]+$)/;

export interface Prepared {
  text: string;
  /** Leads from that text to the sheet's own. */
  map(): SourceMap;
  hooks: Hooks;
}

/** What the host's compiler is to be given for a sheet. `hostLacks` tells the URLs that the host would not find. */
export function* prepareForHooks(
  reader: SheetReader,
  source: string,
  hostLacks: (request: string, from: string) => boolean,
): Steps<Prepared> {
  const { file, family, project } = reader;
  trace(project, 'compile', () => relativePath(project.root, file));
  // Stylus's hooks move paths as they evaluate them, and Less can be told to.
  const movesPaths =
    family === 'stylus' || Boolean(reader.options.rewriteUrls ?? reader.options.relativeUrls);
  reader.forHost = (from, text) => (movesPaths ? text : movePaths(reader, from, text, hostLacks));
  const text = yield* prepareSource(reader, reader.forHost(file, reader.read(file, source)));
  return {
    text,
    map: () => mapOfShifts(file, source, text, reader.shifts.get(file) ?? []),
    hooks: compilerOf(family)?.hooks(reader) ?? {},
  };
}

/** Nothing comes between the host's compiler and its search for these paths, so they are moved in the text, as the host moves them. */
function movePaths(
  reader: SheetReader,
  from: string,
  text: string,
  hostLacks: (request: string, from: string) => boolean,
): string {
  const [own, folder] = [path.dirname(from), path.dirname(reader.file)];
  const move = (request: string): string => {
    if (!isLocal(request) || STARTS_WITH_VARIABLE.test(request)) return request;
    const isNear = isRelative(request) || /[#@]\{/.test(request) || lookUp(path.join(own, request), 'asset');
    if (isNear) return own === folder ? request : relativePath(folder, path.resolve(own, request));
    const isFar = hostLacks(request, from) || isInstalled(reader.project.root, from);
    return isFar && !familyOf(request) ? fixUrl(reader, request, { files: [from] }) : request;
  };
  return text.replace(PATH, (whole, head: string, double?: string, single?: string, bare?: string) => {
    const [, request = '', suffix = ''] =
      /^(.*?)((?:\?|#(?!\{)).*)?$/s.exec(double ?? single ?? bare ?? '') ?? [];
    const moved = move(request);
    if (moved === request) return whole;
    // Spelled as the host would spell it, since the names that it makes may follow the text.
    const quote = whole.at(-1) === "'" ? "'" : bare ? '' : '"';
    return (
      head + (/^[\w./@#{}$-]+$/.test(moved) ? quote + moved + suffix + quote : cssString(moved + suffix))
    );
  });
}
