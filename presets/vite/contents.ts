/** The text of each id that the preset serves. */
import { compileSheet } from '../core/compile';
import { readBytes } from '../core/files/ask';
import { bundle } from '../core/modules/bundle';
import { type BundlePart, checkImportChain, type PartImport, takeImports } from '../core/modules/css-imports';
import { moduleOf } from '../core/modules/css-module';
import { composedBy, finishedCss, namesScript } from '../core/modules/served';
import type { Project } from '../core/project/project';
import type { Output } from '../core/syntax/print';
import type { Division } from './division';
import { idOf, type Served } from './ids';

export function contentOf(project: Project, division: Division, { file, form }: Served): Output {
  if (form === 'compiled') return project.cache.get(`compiled ${file}`, () => compiledCss(project, file));
  if (form !== 'names') return finishedCss(project, { file, role: form });
  const module = moduleOf(project, file);
  const requests = [
    ...composedBy(module).map((composed) => idOf({ file: composed, form: 'names' })),
    idOf({ file, form: 'module' }),
  ];
  return { css: namesScript(project, module, requests, division.conventionOf(file)) };
}

/** Vite reads what CSS imports straight from the disk. So if core changes any of that, core inlines it. */
function compiledCss(project: Project, file: string): Output {
  const sheet = compileSheet(project, file);
  const alone = sheet.print();
  if (!/@import\b/i.test(alone.css)) return alone;
  let isChanged = false;
  const partOf = ({ file: member }: PartImport, chain: string[]): BundlePart => {
    checkImportChain(project, chain, member);
    const part = member === file ? sheet : compileSheet(project, member);
    isChanged ||= member !== file && part.print(false).css !== readBytes(member).toString();
    const imports = takeImports(part, undefined, true);
    return { file: member, ...part.print(), imports };
  };
  const inlined = bundle(partOf({ file }, []), partOf);
  return isChanged ? inlined : alone;
}
