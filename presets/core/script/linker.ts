import type { SheetExports } from '../../runtime/sheet';
import { type OwnModule, PACKAGE } from '../base/own-package';
import type { Steps } from '../base/steps';
import type { Project } from '../project/project';
import type { SheetUse } from './sheet-uses';
import type { Script } from './tree/script';

export const SCOPE_QUERY = 'folder-scope';

/** A module's names, known while the script is rewritten. */
export interface Constants {
  /** What the module exports. */
  exports: SheetExports;
  /** What to import for its CSS alone. */
  requests: string[];
}

export interface Link {
  /** What to import. `false` drops the import. */
  request: string | false;
  /** Finds the sheet's classes, when the host's module exports more than those and cannot say which. */
  findClasses?(): Steps<string[] | undefined>;
  /** The key under which the host's module exports such a class, where that may not be its name. */
  keyOf?(name: string): string;
  /** Set when the host's module has no `default` under `require`. */
  lacksDefault?: boolean;
  /** Names to write into the script, in place of the import's bindings. */
  inline?: { names: Record<string, string>; classes: Record<string, string> };
  /** Set in production, where a script may follow its sheet's names. `undefined` where they cannot be known yet. */
  findConstants?(): Steps<Constants | undefined>;
}

/** A bound import of what is a module by its name, or a bare one of another sheet. */
export interface PlainImport {
  request: string;
  role: 'module' | 'global';
}

/** How a host serves sheets to scripts. */
export interface Linker {
  link(use: SheetUse, script: Script): Link;
  own(module: OwnModule, script: Script): string;
  /** Whether `link` would leave such an import as it is. Without this, every script that mentions a sheet is parsed. */
  keeps?(imported: PlainImport, project: Project, from: string): boolean;
  /** Set when a type checker reads the result. */
  typed?: boolean;
  /** Set when a coverage tool reads the result. */
  hidesHelpers?: boolean;
  /** Set when scripts run with no `require`, so that one of a sheet must become an import. */
  lacksRequire?: boolean;
  /** Set when the host leaves out a module's CSS unless a script uses its export. */
  dropsUnused?: boolean;
  /** Set when the host redirects other imports than those of sheets itself. */
  redirectsScripts?: boolean;
  /** Matches the requests of those sheets that must be linked in a dependency's script too. */
  dependencySheets?: RegExp;
}

/** Marks each import with a query that a rule can match. */
export const queryLinker: Linker = {
  link({ request, role, byName, site }, { project }) {
    const query = `?${project.settings.moduleQuery}`;
    if (role === 'scoped') return { request: `${request}?${SCOPE_QUERY}` };
    return {
      request: role === 'module' && (!byName || site.request.includes(query)) ? request + query : request,
    };
  },
  own: (module) => `${PACKAGE}/${module}`,
};
