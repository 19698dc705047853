/** Turns the virtual script into a script that loads a sheet's CSS and exports its names. */
import path from 'node:path';
import { requestFor } from '../../core/base/paths';
import { recordAsync } from '../../core/files/inputs';
import { type Module, moduleOf } from '../../core/modules/css-module';
import { composedBy, exportsOf, namesScript, type Wanted } from '../../core/modules/served';
import type { Project } from '../../core/project/project';
import { tableScript } from '../../core/script/folder-scope';
import type { Context } from '../../loader-api/context';
import { ownFile } from '../own-files';
import { cssRequest, errorRequest, namesRequest, readQuery } from '../requests';
import { type LoaderOptions, runLoader } from './run-loader';

const NO_NAMES = 'export default {};';

export default function namesLoader(this: Context<LoaderOptions>): void {
  runLoader(this, NO_NAMES, async (project, inputs) => {
    const from = this.resourcePath;
    const wanted = readQuery(project, this.resourceQuery);
    if (wanted.role === 'table')
      return { code: await recordAsync(inputs, tableScript(project, wanted.file)) };
    let module: Module | undefined;
    try {
      if (wanted.role === 'module') module = await recordAsync(inputs, moduleOf(project, wanted.file));
    } catch (error) {
      // In dev the CSS's loader reports it. Were the CSS no longer imported, the page would miss its mended text.
      if (project.host.production) return { code: failure(project, from, wanted, error) };
    }
    const requests = [
      ...(module ? composedBy(module) : []).map((file) =>
        namesRequest(project, from, { file, role: 'module' }),
      ),
      cssRequest(project, from, wanted),
    ];
    return { code: namesScript(module && exportsOf(project, module), requests) };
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
