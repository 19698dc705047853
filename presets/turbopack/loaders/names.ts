/** Turns the script carrier into a script that loads a sheet's CSS and exports its names. */
import { StyleError } from '../../core/base/errors';
import { type Inputs, recordAsync } from '../../core/files/inputs';
import { type Module, moduleOf } from '../../core/modules/css-module';
import { esModuleCode, localsOf } from '../../core/modules/export-code';
import type { Project } from '../../core/project/project';
import type { Context } from '../../loader-api/context';
import { cssRequest, namesRequest, readQuery } from '../requests';
import { type LoaderOptions, runLoader } from './run-loader';

const NO_NAMES = 'export default {};';

export default function namesLoader(this: Context<LoaderOptions>): void {
  runLoader(this, NO_NAMES, async (project, inputs) => {
    const from = this.resourcePath;
    const wanted = readQuery(project, this.resourceQuery);
    const module = wanted.role === 'module' ? await compile(project, wanted.file, inputs) : undefined;
    const composed = module?.imports.filter(({ conditions }) => conditions === undefined) ?? [];
    const requests = [
      ...composed.map(({ file }) => namesRequest(project, from, { file, role: 'module' })),
      cssRequest(project, from, wanted),
    ];
    const { exportLocalsConvention, namedExport } = project.settings.modules ?? {};
    const names = module ? esModuleCode(localsOf(module, exportLocalsConvention), namedExport) : NO_NAMES;
    return { code: requests.map((request) => `import ${JSON.stringify(request)};\n`).join('') + names };
  });
}

async function compile(project: Project, file: string, inputs: Inputs): Promise<Module | undefined> {
  const module = await recordAsync(inputs, () => moduleOf(project, file)).catch((error: unknown) => {
    if (project.host.production) throw error;
    // In dev the CSS's loader reports it. Were the CSS no longer imported, the page would miss its mended text.
    return undefined;
  });
  if (!module?.suffixAt) return module;
  throw new StyleError(
    'under Turbopack this module gets its names before PostCSS runs, so "&" cannot finish a class name. Write the name out, or use Sass or Less.',
    { root: project.root, file, ...module.suffixAt },
  );
}
