/** thread-loader takes every earlier loader of a script to its worker, `pre` ones too, and sends their options as JSON. */
import {
  findUnportable,
  type Host,
  openProject,
  type Options,
  pack,
  type Project,
  StyleError,
  unpack,
  unportableReason,
} from '../../core';
import type { Watch } from '../../loader-api/watch';
import type { Naming } from '../linker';
import { watchOf } from '../watch';

type Sent = { packed: string; watch: Watch } | { problem: string };
export type ScriptOptions = { project: Project; naming: Naming; toJSON(): Sent } | Sent;

/** `inline` are the options that the project was opened with. */
export function scriptOptions(project: Project, naming: Naming, inline: Options = {}): ScriptOptions {
  let sent: Sent | undefined;
  return { project, naming, toJSON: () => (sent ??= send(project, inline)) };
}

function send(project: Project, inline: Options): Sent {
  const { names: _names, cssLoader: _cssLoader, ...forScopes } = inline;
  const { root, autoModules, classNames, scope, redirects, alias, modules, packages } = inline;
  const { compilers, watching: _watching, ...host } = project.host;
  // Only a scope has a script's loader compile sheets.
  const needed: [Options, Host] = project.settings.scope
    ? [forScopes, { ...host, compilers }]
    : [
        {
          root,
          autoModules,
          classNames,
          scope,
          redirects,
          alias,
          packages,
          modules: modules && { auto: modules.auto },
        },
        host,
      ];
  const [option, hostOption] = [findUnportable(needed[0]), findUnportable(needed[1].compilers)];
  if (option) return { problem: unportableReason(option, "thread-loader's workers") };
  if (!hostOption) return { packed: pack(needed), watch: watchOf(project) };
  return {
    problem: `"scope" compiles sheets in thread-loader's workers, which the host's option "${hostOption}" cannot reach. Move it to scoped-styles.config.js, or remove thread-loader.`,
  };
}

/** A worker gets no `naming`, since it cannot have the host build a sheet. */
export function openScriptOptions(options: ScriptOptions): {
  project: Project;
  watch?: Watch;
  naming?: Naming;
} {
  if ('project' in options) return options;
  if ('problem' in options) throw new StyleError(options.problem);
  return { project: openProject(...unpack<[Options, Host]>(options.packed)), watch: options.watch };
}
