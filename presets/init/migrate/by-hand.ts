/** Names the old tools that `init` does not replace by itself, with the steps for each. */
import { SHEET_EXTENSIONS } from '../../core/base/languages';
import { PACKAGE } from '../../core/base/own-package';
import type { App } from '../app';
import type { Draft } from '../draft';
import { readManifest } from '../manifest';
import { mentions, OLD_TOOLS, userOf } from '.';
import { OPTIONS_FILE } from './options-file';

const IN_CONFIG = `In ${OPTIONS_FILE},`;
const SHEETS = new RegExp(`[.(|](${SHEET_EXTENSIONS.join('|')})\\b|\\bs\\??[[(]?[ac|]+[\\])]?\\??ss\\b`);

interface ByHand {
  names: string[];
  steps: string;
  /** It also serves scripts, and is then none of the preset's business. */
  isGeneral?: boolean;
}

const BY_HAND: ByHand[] = [
  {
    names: ['react-scoped-styles'],
    steps: `Run "scoped-styles adopt --write". ${IN_CONFIG} give its lists as "scope.include" and "scope.exclude", and its global prefix as "scope.globalsPrefix".`,
  },
  {
    names: [
      'mini-css-class-name',
      'classnames-minifier',
      'next-classnames-minifier',
      '@nimpl/classnames-minifier',
      'css-loader-minify-class',
      'css-loader-shorter-classnames',
    ],
    steps: `${IN_CONFIG} set "shortNames: true", or give its alphabet as "shortNames.characters".`,
  },
  {
    names: ['js-to-styles-var-loader'],
    steps: `The require() lines in your sheets work as they are. For variables that every sheet needs, set "tokens" in ${OPTIONS_FILE}.`,
  },
  {
    names: ['NormalModuleReplacementPlugin'],
    steps: `${IN_CONFIG} add { from, to } to "redirects", with its pattern and its new resource.`,
    isGeneral: true,
  },
  {
    names: ['null-loader'],
    steps: `${IN_CONFIG} add { from, to: false, issuer } to "redirects", with the rule's "test" as "from".`,
    isGeneral: true,
  },
  {
    names: ['string-replace-loader'],
    steps: `${IN_CONFIG} add { search, replace, include } to "replace". For "flags", make "search" a regular expression.`,
    isGeneral: true,
  },
  {
    names: ['identity-obj-proxy'],
    steps: `withScopedStyles from '${PACKAGE}/jest' gives tests the real names, so sheets need no entry in "moduleNameMapper".`,
  },
  {
    names: ['css-modules-require-hook'],
    steps: `Call register() from '${PACKAGE}/register'. It takes "extensions", "ignore", "devMode" and "processCss" as they are, "preprocessCss" as "preprocess", and "prepend", "append", "use" and the parser under "postcss". ${IN_CONFIG} give "generateScopedName" as "names", "rootDir" as "root", and "hashPrefix", "camelCase" and "mode" as "hashSalt", "exportLocalsConvention" and "mode" under "modules".`,
  },
  {
    names: ['babel-plugin-css-modules-transform'],
    steps: `Put '${PACKAGE}/babel' in its place, with the same "extractCss" and "keepImport".`,
  },
  {
    names: ['css-modules-loader-core'],
    steps: `Call compileSource(source, file, { fetch }) from '${PACKAGE}' in place of "load" and its "pathFetcher".`,
  },
  {
    names: ['typed-css-modules', 'typed-scss-modules'],
    steps:
      'Delete the declarations that it wrote, and run "scoped-styles types". That takes --watch, and --check for --listDifferent.',
  },
  {
    names: ['eslint-plugin-css-modules'],
    steps: 'Run "scoped-styles check", which finds what "no-undef-class" and "no-unused-class" did.',
  },
];

export function nameOtherTools(app: App, draft: Draft, configs: string[]): void {
  const { dependencies, devDependencies } = readManifest(draft);
  const isListed = (name: string): boolean => name in { ...dependencies, ...devDependencies };
  for (const { names, steps, isGeneral } of BY_HAND)
    for (const name of names) {
      const isPlugin = /^[A-Z]/.test(name);
      const users = configs.filter((file) =>
        isPlugin ? draft.read(file)?.includes(name) : mentions(draft, file, name),
      );
      if (users.length === 0 && !isListed(name)) continue;
      const where = users.length > 0 ? ` in ${users.map((file) => draft.nameOf(file)).join(' and ')}` : '';
      if (isGeneral && users.length > 0 && !users.some((file) => isNearSheets(draft.read(file) ?? '', name)))
        draft.hints.push(`If ${name}${where} reaches a sheet, the preset can do its job. ${steps}`);
      else draft.steps.push(`Replace ${name}${where}. ${steps} Then remove it.`);
    }

  // These are left where no config that init reads has them, or something else uses them too.
  for (const name of OLD_TOOLS.flatMap(({ packages }) => packages).filter(isListed)) {
    if (draft.steps.some((step) => step.includes(`${name} is still in use`))) continue;
    const user = userOf(app, draft, name);
    draft.steps.push(
      user
        ? `${draft.nameOf(user)} still uses ${name}. Give that tool the preset, move the options into ${OPTIONS_FILE}, and remove ${name}.`
        : `package.json lists ${name}, and init finds no config that uses it. Move any options into ${OPTIONS_FILE}, and remove it.`,
    );
  }
}

/** Whether a sheet's extension stands within a few lines of a name, as it does in the rule that has it. */
function isNearSheets(text: string, name: string): boolean {
  const lines = text.split('\n');
  return lines.some(
    (line, index) =>
      line.includes(name) && SHEETS.test(lines.slice(Math.max(0, index - 4), index + 3).join('\n')),
  );
}
