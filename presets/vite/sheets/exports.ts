/** The plugins that add a module's names to the script which Vite has made of its CSS. */
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { type Constants, objectOf, sheets } from '../../core';
import { pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, hasMark, OWN_ID, TEXT_ID } from './ids';
import { takeExports } from './lightning';
import { type Named, namedIn } from './named';

const FILTER = { id: { include: CSS_ID.include, exclude: [CSS_ID.exclude, TEXT_ID] } };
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
          if (!named) return undefined;
          const taken = named.respelled && takeExports(this, given, named.respelled);
          if (taken) named.exports = taken.exports;
          const isHot = environment.mode === 'dev' && environment.config.consumer === 'client';
          const { code, table } = scriptOf(environment, id, named);
          if (modules.apply(id)) modules.given.getJSON?.(id, table, id);
          return {
            code: [taken?.rest ?? given, code, isHot ? ACCEPT : ''].join('\n'),
            map: { mappings: '' },
            moduleType: 'js',
            // As with Vite's own modules, the CSS ships only if a name is used. One that `modules.auto` picks always shipped.
            moduleSideEffects:
              !modules.apply(fileOf(id)) &&
              !modules.apply(id) &&
              !hasMark(id, project.settings.moduleQuery) &&
              'no-treeshake',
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
          module.isSelfAccepting = environment.config.consumer === 'client';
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
export function constantsOf(
  environment: Environment,
  id: string,
  named: Named,
): Omit<Constants, 'requests'> & { listed: string[] } {
  const { project, modules } = pipelineOf(environment);
  const { alsoAsWritten, exportKeys, exportsOf } = sheets();
  const convention = modules.conventionOf(OWN_ID.test(id) ? fileOf(id) : id, named.exports);
  const isVites = project.namesEveryModule && !project.settings.modules?.exportLocalsConvention;
  const exports = exportsOf(project, named, isVites ? alsoAsWritten(convention) : convention);
  return {
    exports,
    listed: exportKeys(Object.keys(named.exports), convention).map(([key]) => key),
    anchor: Object.keys(exports).find((key) => exports[key]) ?? 'default',
    hasGlobalRules: named.hasGlobalRules,
  };
}

function scriptOf(
  environment: Environment,
  id: string,
  named: Named,
): { code: string; table: Record<string, string> } {
  const { exports, listed } = constantsOf(environment, id, named);
  const imports = named.composed.map((other, index) => {
    const { anchor } = constantsOf(environment, other, namedIn(environment).get(other) as Named);
    return `import { ${json(anchor)} as __c${index} } from ${json(other)};`;
  });
  // Whatever is used of this module uses those too, so their CSS ships with it. A test may have mocked them.
  const anchors =
    environment.mode === 'dev' ? '' : named.composed.map((_other, index) => `__c${index}&&`).join('');
  const table = Object.fromEntries(listed.map((key) => [key, exports.default[key] as string]));
  const hidden = [
    ...Object.entries(exports.default).flatMap(([key, name]) =>
      Object.hasOwn(table, key) ? [] : [[key, json(name)]],
    ),
    ...(json(exports.__classes) === json(table) ? [] : [['__classes', objectOf(exports.__classes)]]),
  ].map(([key, value]) => `[${json(key)}]:{value:${value}}`);
  const whole =
    hidden.length > 0
      ? `/*#__PURE__*/Object.defineProperties(${objectOf(table)},{${hidden.join()}})`
      : objectOf(table);
  // The bundler would write a short constant into each script, and then leave the module out with its CSS.
  const each = Object.keys(exports).map(
    (key, index) =>
      `const __n${index} = ${anchors}/*#__PURE__*/String(${json(exports[key])}); export { __n${index} as ${json(key)} };`,
  );
  return {
    code: [...imports, `const __names = ${anchors}${whole}; export default __names;`, ...each].join('\n'),
    table,
  };
}
