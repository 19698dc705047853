import { runSync } from '../../core/base/steps';
import { classTable, moduleOf } from '../../core/modules/css-module';
import { namesOf } from '../../core/modules/export-keys';
import { notFound } from '../../core/resolve/resolver';
import { type Linker, queryLinker } from '../../core/script/linker';
import type { UsedSheet } from './extract';

/** Writes names into the script, and adds each sheet that it imports to `used`. */
export function inlineLinker(keepImport: boolean, used: UsedSheet[]): Linker {
  return {
    own: queryLinker.own,
    link(use, script) {
      const { project } = script;
      const file = use.file();
      if (!file) throw script.error(notFound(use.request), use.site.literal);
      used.push({ file, role: use.role });
      const request = keepImport && queryLinker.link(use, script).request;
      if (use.role !== 'module')
        return { request, inline: use.site.form === 'bare' ? undefined : { names: {}, classes: {} } };
      const module = runSync(moduleOf(project, file));
      return { request, inline: { names: namesOf(project, module), classes: classTable(module) } };
    },
  };
}
