/** Turns the carrier into a script that loads a module's CSS and exports its names. */
import { StyleError } from '../../core/errors';
import { moduleOf } from '../../core/style/module';
import { esModuleCode, localsOf } from '../../core/style/module-code';
import { runAsync } from '../../core/suspend';
import type { Context } from '../../loaders/context';
import { type LoaderOptions, runLoader } from './project';
import { cssRequest, namesRequest, readQuery } from './requests';

export default function namesLoader(this: Context<LoaderOptions>): void {
  runLoader(this, 'export default {};', async (project, dependencies) => {
    const wanted = readQuery(project, this.resourceQuery);
    const { file } = wanted;
    const from = this.resourcePath;
    if (wanted.role !== 'module') return { code: `import ${JSON.stringify(cssRequest(project, from, wanted))};` };
    const module = await runAsync(() => moduleOf(project, file, dependencies));
    if (module.suffixAt) {
      throw new StyleError(
        'under Turbopack this module gets its names before PostCSS runs, so "&" cannot finish a class name. Write the name out, or use Sass or Less.',
        { root: project.root, file, ...module.suffixAt },
      );
    }
    const composed = module.imports.filter(({ conditions }) => conditions === undefined);
    const requests = [...composed.map((other) => namesRequest(project, from, { file: other.file, role: 'module' })), cssRequest(project, from, wanted)];
    const { exportLocalsConvention, namedExport } = project.settings.modules ?? {};
    const loads = requests.map((request) => `import ${JSON.stringify(request)};\n`).join('');
    return { code: loads + esModuleCode(localsOf(module, exportLocalsConvention), namedExport) };
  });
}
