/** craco-less and craco-css-modules. */
import { CSS_LOADER, CSS_MODULES, LESS_LOADER } from './loader-options';
import type { Option } from './option';
import { type OldTool, takeCracoPlugins } from './tool';

export const CRACO_LESS: OldTool = {
  packages: ['craco-less'],
  companions: ['less-loader'],
  compiler: 'less',
  migrate(file, move) {
    for (const options of takeCracoPlugins(file, move))
      options.read({
        lessLoaderOptions: (option) => option.read(LESS_LOADER),
        cssLoaderOptions: (option) => option.read({ ...CSS_LOADER, modules: carryModules }),
      });
  },
};

/** The plugin gave this to its rule for plain Less too, so without `auto` each Less sheet was a module. */
function carryModules(option: Option): void {
  const everySheet = String(/\.less$/);
  if (option.literal === true) return option.carry('modules.auto', everySheet);
  if (!option.children.has('auto')) option.carry('modules.auto', everySheet);
  option.read({
    ...CSS_MODULES,
    auto(auto) {
      const { value } = auto;
      if (auto.literal === true) return auto.drop('that is the default.');
      if (!('regex' in value && /^[^|]*less\$?$/.test(value.regex.pattern)))
        throw auto.refusal('holds for Less alone. "modules.auto" would hold for every language.');
      auto.carry('modules.auto');
    },
  });
}

/** What it does is the preset's default. */
export const CRACO_CSS_MODULES: OldTool = {
  packages: ['craco-css-modules'],
  migrate: (file, move) => takeCracoPlugins(file, move).forEach((options) => options.read({})),
};
