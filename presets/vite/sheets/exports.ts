/** The plugins that add a module's names to the script which Vite has made of its CSS. */
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { type Constants, objectOf, sheets } from '../../core';
import { pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, hasMark, OWN_ID, TEXT_ID } from './ids';
import { takeExports } from './lightning';
import { type Named, namedIn } from './named';

const FILTER = { id: { include: CSS_ID.include, exclude: [CSS_ID.exclude, TEXT_ID] } };
const VITES_EXPORT = /^export (const \S+ =|default) /gm;
const json = JSON.stringify;

/** Vite has already replaced the CSS. Only other names must reach the scripts. */
const ACCEPT =
  'import.meta.hot.accept((next) => next && JSON.stringify([next.default, next.default.__classes]) !== ' +
  'JSON.stringify([__names, __names.__classes]) && import.meta.hot.invalidate());';

export function exportsPlugins(): Plugin[] {
  return [
    {
      name: 'scoped-styles:exports',
      enforce: 'post',
      transform: {
        filter: FILTER,
        handler(given, id) {
          const { environment } = this;
          const { project, modules } = pipelineOf(environment);
          const named = namedIn(environment).get(id);
          if (!named || (named.isVites && named.composed.length === 0)) return undefined;
          const { imports, anchors } = importsOf(environment, named);
          const map = { mappings: '' };
          if (named.isVites)
            return { code: `${imports}\n${given.replace(VITES_EXPORT, `$&${anchors}`)}`, map };

          const taken = named.respelled && takeExports(this, given, named.respelled);
          if (taken) named.exports = taken.exports;
          const { exports } = constantsOf(environment, id, named);
          if (modules.apply(id)) modules.given.getJSON?.(id, { ...exports.default }, id);
          const isHot = environment.mode === 'dev' && environment.config.consumer === 'client';
          // As with Vite's own modules, the CSS ships only if a name is used. To Vite, one that `modules.auto` picks is global.
          const isShaken =
            [id, fileOf(id)].some((each) => modules.apply(each)) || hasMark(id, project.settings.moduleQuery);
          return {
            code: [imports, taken?.rest ?? given, exportsCode(exports, anchors), isHot ? ACCEPT : ''].join(
              '\n',
            ),
            map,
            moduleType: 'js',
            moduleSideEffects: isShaken ? false : 'no-treeshake',
          };
        },
      },
    },
    {
      name: 'scoped-styles:graph',
      applyToEnvironment: ({ config }) => !config.isBundled,
      // Vite's graph takes only a compiler's files for the imports of CSS, and takes CSS to have no exports.
      transform: {
        order: 'post',
        filter: FILTER,
        handler(_code, id) {
          const { environment } = this;
          const named = namedIn(environment).get(id);
          const module = environment.mode === 'dev' && environment.moduleGraph.getModuleById(id);
          if (!named || !module) return;
          if (!named.isVites) module.isSelfAccepting = environment.config.consumer === 'client';
          for (const other of named.composed.flatMap(
            (each) => environment.moduleGraph.getModuleById(each) ?? [],
          )) {
            module.importedModules.add(other);
            other.importers.add(module);
          }
        },
      },
    },
  ];
}

/** What scripts get from a module that the preset has named. */
export function constantsOf(environment: Environment, id: string, named: Named): Omit<Constants, 'requests'> {
  const { project, modules } = pipelineOf(environment);
  const exports = sheets().exportsOf(project, named, {
    convention: modules.conventionOf(OWN_ID.test(id) ? fileOf(id) : id, named.exports),
    keepsWritten: project.namesEveryModule && !project.settings.modules?.exportLocalsConvention,
  });
  const anchor = Object.keys(exports).find((key) => exports[key]) ?? 'default';
  return { exports, anchor, hasGlobalRules: named.hasGlobalRules };
}

/** `anchors` goes before each export. So whatever uses this module uses those that it composes from, and their CSS ships with it. */
function importsOf(environment: Environment, { composed }: Named): { imports: string; anchors: string } {
  const imports = composed.map((id, index) => {
    const other = namedIn(environment).get(id) as Named;
    const anchor = other.isVites ? 'default' : constantsOf(environment, id, other).anchor;
    return `import { ${json(anchor)} as __c${index} } from ${json(id)};`;
  });
  // A test may have mocked them.
  const anchors = environment.mode === 'dev' ? [] : composed.map((_id, index) => `__c${index}&&`);
  return { imports: imports.join('\n'), anchors: anchors.join('') };
}

/** An export would show in `import * as`, so the classes hide in the default one. */
function exportsCode(exports: Constants['exports'], anchors: string): string {
  const { default: names, __classes: classes } = exports;
  const listed = new Set(Object.keys(names));
  const hidden = [
    ...Object.getOwnPropertyNames(names).flatMap((key) => (listed.has(key) ? [] : [[key, json(names[key])]])),
    ...(json(classes) === json(names) ? [] : [['__classes', objectOf(classes)]]),
  ].map(([key, value]) => `[${json(key)}]:{value:${value}}`);
  const table =
    hidden.length > 0
      ? `/*#__PURE__*/Object.defineProperties(${objectOf(names)},{${hidden.join()}})`
      : objectOf(names);
  // The bundler would write a short constant into each script, and then leave the module out with its CSS.
  const each = Object.getOwnPropertyNames(exports)
    .filter((key) => typeof exports[key] === 'string')
    .map(
      (key, index) =>
        `const __n${index} = ${anchors}/*#__PURE__*/String(${json(exports[key])}); export { __n${index} as ${json(key)} };`,
    );
  return [`const __names = ${anchors}${table}; export default __names;`, ...each].join('\n');
}
