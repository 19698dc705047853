/** Turns the virtual script into a script that loads a sheet's CSS and exports its names. */
import path from 'node:path';
import { type Project, recordAsync, requestFor, scripts, sheets, type Wanted } from '../../core';
import type { Context } from '../../loader-api/context';
import { ownFile } from '../own-files';
import { cssRequest, errorRequest, namesRequest, readQuery } from '../requests';
import { type LoaderOptions, runLoader } from './run-loader';

const NO_NAMES = 'export default {};';

export default function namesLoader(this: Context<LoaderOptions>): void {
  runLoader(this, NO_NAMES, async (project, inputs) => {
    const from = this.resourcePath;
    const wanted = readQuery(project, this.resourceQuery);
    const { file, role } = wanted;
    if (role === 'table') return { code: await recordAsync(inputs, scripts().tableScript(project, file)) };
    const requestOf = (sheet: string, part: string): string =>
      (part === 'names' ? namesRequest : cssRequest)(project, from, { file: sheet, role });
    try {
      if (role === 'module')
        return { code: await recordAsync(inputs, sheets().namesScript(project, file, requestOf)) };
    } catch (error) {
      // In dev the CSS's loader reports it. Were the CSS no longer imported, the page would miss its mended text.
      if (project.host.production) return { code: failure(project, from, wanted, error) };
    }
    return { code: `import ${JSON.stringify(requestOf(file, 'css'))};\n${NO_NAMES}` };
  });
}

/** A script that fails the build under the sheet's own name. */
function failure(project: Project, from: string, wanted: Wanted, error: unknown): string {
  const failing = errorRequest(project, from, wanted);
  if (!failing) throw error;
  // With exports that Turbopack cannot list, it does not also report each named import.
  const unlisted = requestFor(path.dirname(from), ownFile(project.host, 'empty'));
  return `import ${JSON.stringify(failing)};\nexport * from ${JSON.stringify(unlisted)};\n${NO_NAMES}`;
}
