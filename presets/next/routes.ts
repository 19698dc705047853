import path from 'node:path';
import { type Host, isFolder, listSources } from '../core';

/** The files of the App Router that Next loads by their names. */
const SPECIAL =
  /^(page|layout|template|default|loading|(global-)?(error|not-found)|forbidden|unauthorized)\./;

/** The files that a build of the app starts from. */
export function routeFiles(host: Host): string[] {
  const filesOf = (router: string): string[] => {
    const root = [router, `src/${router}`].map((name) => path.join(host.root, name)).find(isFolder);
    const { scripts = [], markup = [] } = root ? listSources({ root, host }) : {};
    return [...scripts, ...markup];
  };
  return [...filesOf('app').filter((file) => SPECIAL.test(path.basename(file))), ...filesOf('pages')];
}
