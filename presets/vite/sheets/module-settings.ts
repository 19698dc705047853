/** Vite's own settings for modules, which stay in force where the preset names them. */
import type { CSSModulesOptions, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { type Convention, type ModuleRule, type ModulesOptions, type Project, sheets } from '../../core';
import { hasModules } from '../host';
import { MODULE_ID } from './ids';
import { MARKED_PATTERN } from './lightning';

export class ModuleSettings {
  readonly areOn: boolean;
  readonly isLightning: boolean;
  /** As the user gave them. */
  readonly given: CSSModulesOptions;
  /** Whether Lightning CSS also names custom properties. */
  readonly namesProperties: boolean;

  /** Where the preset names every module, this takes that job from Vite. */
  constructor(
    private readonly project: Project,
    config: ResolvedConfig,
  ) {
    const { css } = config;
    const { cssModules } = css.lightningcss ?? {};
    const lightning = typeof cssModules === 'object' ? cssModules : {};
    this.areOn = hasModules(config);
    this.isLightning = css.transformer === 'lightningcss';
    this.given = (!this.isLightning && css.modules) || {};
    this.namesProperties = this.isLightning && Boolean(lightning.dashedIdents);
    if (!this.areOn || !project.namesEveryModule) return;
    if (!this.isLightning) css.modules = false;
    else css.lightningcss = { ...css.lightningcss, cssModules: { ...lightning, pattern: MARKED_PATTERN } };
  }

  /** Whether Vite by itself would make a module of this file or id. */
  apply(id: string): boolean {
    return this.areOn && MODULE_ID.test(id);
  }

  /** The preset's `modules` over Vite's settings. */
  optionsFor(id: string): ModulesOptions {
    const { scopeBehaviour, globalModulePaths = [], exportGlobals } = this.apply(id) ? this.given : {};
    const isGlobal =
      scopeBehaviour === 'global' || globalModulePaths.some((pattern) => id.search(pattern) >= 0);
    const { mode = isGlobal ? 'global' : 'local', ...own } = this.project.settings.modules ?? {};
    return { ...own, mode, exportGlobals: own.exportGlobals ?? exportGlobals };
  }

  /** The same for a tool. */
  rules(): ModuleRule[] {
    const {
      globalModulePaths = [],
      scopeBehaviour: mode,
      exportGlobals,
      localsConvention: given,
    } = this.given;
    const vites = typeof given === 'function' ? (name: string) => given(name, name, '') : given;
    const exportLocalsConvention = this.project.namesEveryModule ? sheets().alsoAsWritten(vites) : vites;
    const all: ModuleRule = { isByName: true, test: /^/, mode, exportGlobals, exportLocalsConvention };
    return [...globalModulePaths.map((test): ModuleRule => ({ ...all, test, mode: 'global' })), all];
  }

  /** How scripts spell a module's names. `names` are those that the module has got, where they are known. */
  conventionOf(id: string, names: Record<string, string> = {}): Convention | undefined {
    const { localsConvention: given } = this.apply(id) ? this.given : {};
    const vites =
      typeof given === 'function' ? (name: string) => given(name, names[name] ?? name, id) : given;
    return this.project.settings.modules?.exportLocalsConvention ?? vites;
  }
}
