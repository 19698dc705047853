/** The one place that decides what a sheet is, who compiles it and who names it. */
import path from 'node:path';
import { extensionOf, familyOf, isIndented, MODULE_SHEET } from '../base/languages';
import { isBeyondLightningCss, sourceText } from '../modules/source-hints';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';
import { composedIn } from '../syntax/written-imports';

export type Role = 'global' | 'module' | 'scoped';

/** A sheet, as an import or a host asks for it. */
export interface Asked {
  /** Its path, or the request for it. A rule for a whole language gives a made-up name. */
  name: string;
  /** Finds the file. Most decisions do not need it. */
  file?(): string | undefined;
  /** The script that imports it. */
  importer?: string;
  /** `text` asks for its CSS or its address. */
  form?: 'bare' | 'bound' | 'dynamic' | 'text';
  /** What has asked for a module: a part of the request, or an option. */
  mark?: 'its label' | 'its query' | '"autoImport"' | 'the import that was redirected';
  /** Whether it is in the scope of its folder. */
  isInScope?(): boolean;
}

/** What a host can do without the preset. */
export interface Abilities {
  compiles(name: string): boolean;
  /** Whether it can name this sheet as a module. `isAsked` says that a query may tell it to. */
  names(name: string, isAsked: boolean): boolean;
  /** Set where its modules are those of Lightning CSS. */
  hasLightningCss?: boolean;
  /** How it takes a sheet that a module composes from, where that does not pass through the preset. */
  composes?: 'as a module' | 'as it is on disk';
  /** Set where the preset cannot name CSS that the host has compiled. */
  keepsItsCss?: boolean;
  /** Set where the options reach the host's own compilers, and the preset names what those have made. */
  hasCompilerHooks?: boolean;
}

/** For a tool that does not know the host. */
const ANY_HOST: Abilities = { compiles: () => true, names: (name) => MODULE_SHEET.test(name) };
/** Variables, comments, calls and nesting. */
const NEEDS_COMPILER = /[@$&(]|\/\/|\{[^}]*\{/;

export function planSheet(project: Project, asked: Asked, host = ANY_HOST): Plan {
  return new Plan(project, asked, host);
}

/** Each part is worked out when it is read. Only the role depends on the import: every importer must get the same names. */
export class Plan {
  private decided?: [role: Role, reason: string];

  constructor(
    private readonly project: Project,
    private readonly asked: Asked,
    private readonly host: Abilities,
  ) {}

  get role(): Role {
    return (this.decided ??= this.decideRole())[0];
  }

  get reason(): string {
    return (this.decided ??= this.decideRole())[1];
  }

  /** Whether it is a module however it is imported. */
  get isModuleByName(): boolean {
    const { project, asked } = this;
    const { name, importer = project.root } = asked;
    const needsPath = project.settings.modules?.auto ?? project.host.modulesByName;
    return project.isModuleByName(
      needsPath ? (asked.file?.() ?? path.resolve(path.dirname(importer), name)) : name,
    );
  }

  /** Why the preset names it as a module. `undefined` where the host does. */
  get presetNames(): string | undefined {
    const { project, asked, host } = this;
    if (project.namesEveryModule) return '"names", "shortNames" or "modules" is set';
    if (!host.names(asked.name, true)) return 'the host would not name it';
    const file = (host.hasLightningCss ?? host.composes) === undefined ? undefined : asked.file?.();
    return file && this.beyondHost([file]);
  }

  /** Why the preset compiles it. `undefined` where the host does. */
  get presetCompiles(): string | undefined {
    const { project, asked, host } = this;
    if (!host.hasCompilerHooks && project.alters(familyOf(asked.name) ?? 'css'))
      return 'an option changes how its language compiles';
    if (!host.compiles(asked.name)) return 'the host would not compile it';
    if (!asked.file || this.role === 'global' || host.hasCompilerHooks) return undefined;
    const isNamed = this.role === 'scoped' || (host.keepsItsCss && this.presetNames);
    return isNamed ? 'the preset names it' : undefined;
  }

  private decideRole(): [Role, string] {
    const { root, settings } = this.project;
    const { name, importer = root, form = 'bare', mark } = this.asked;
    if (form === 'text') return ['global', 'because its text is asked for'];
    if (this.isModuleByName) return ['module', 'by its name'];
    // A dependency's own imports keep their meaning.
    const isOwn = !this.project.isForeign(importer);
    if (mark && (isOwn || mark === 'its query')) return ['module', `by ${mark}`];
    if (!isOwn) return ['global', 'because a dependency imports it'];
    if (form === 'bound' && settings.autoExtensions.includes(extensionOf(name) ?? ''))
      return ['module', 'because the import is bound'];
    if (settings.scope && form === 'bare' && this.asked.isInScope?.())
      return ['scoped', "because its folder's scripts import it bare"];
    return ['global', `because the import is ${form}`];
  }

  /** What the last sheet of `chain` has that the host's modules lack. */
  private beyondHost(chain: string[]): string | undefined {
    const { project, host } = this;
    const from = chain.at(-1) as string;
    const text = sourceText(project, from);
    if (host.hasLightningCss && isBeyondLightningCss(text)) return "it has what the host's modules lack";
    const isTaken = (file: string | false | undefined): boolean => {
      if (host.composes === 'as a module')
        return (
          !!file && !chain.includes(file) && host.names(file, false) && !this.beyondHost([...chain, file])
        );
      return !file || (!(host.hasLightningCss && project.alters('css')) && isPlainCss(project, file));
    };
    const takesAll = composedIn(text).every((request) =>
      isTaken(locate(project, { request, from, kind: familyOf(request) ?? 'css' })),
    );
    return takesAll ? undefined : 'the host would not load what it composes from';
  }
}

function isPlainCss(project: Project, file: string): boolean {
  return familyOf(file) === 'css' || (!isIndented(file) && !NEEDS_COMPILER.test(sourceText(project, file)));
}
