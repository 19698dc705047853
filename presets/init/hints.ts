/** What an app may gain now, beyond what `init` does for it. */
import { PACKAGE } from '../core/base/own-package';
import { callsOf } from '../host-config/configs';
import type { App } from './app';
import type { Draft } from './draft';
import { OPTIONS_FILE } from './migrate/options-file';

export function addHints(app: App, draft: Draft, configs: string[], babel: string | undefined): void {
  const { hints } = draft;
  const isNext = app.host.name === 'next';
  const said = draft.changes.flatMap(({ what }) => what).join('\n');
  if (isNext && babel)
    hints.push(
      `If ${draft.nameOf(babel)} was there only for styles, delete it, and Next compiles with SWC again.`,
    );
  if (isNext && app.has('babel-plugin-import'))
    hints.push(
      "babel-plugin-import must go before you use Turbopack. Import each component's style yourself, as in 'antd/lib/button/style'.",
    );
  if (
    isNext &&
    said.includes('removed') &&
    callsOf(app.root, 'next').some((flags) => flags.includes('--webpack'))
  )
    hints.push(
      'If your scripts have --webpack only for the old tools, drop it. The preset works under Turbopack.',
    );
  if (said.includes('style-resources-loader') && app.has('antd'))
    hints.push(
      "A variable of a resource now wins over antd's default of the same name. Look at antd's components.",
    );
  if (said.includes('class:sheet') && app.find(['tsconfig.json']))
    hints.push('Run "scoped-styles types", so that TypeScript knows the imports that now have a label.');

  const naming = configs.find((file) =>
    /\b(localIdentName|getLocalIdent|localIdentHashSalt)\b/.test(draft.read(file) ?? ''),
  );
  if (naming && !/\bnames\b/.test(draft.read(OPTIONS_FILE) ?? ''))
    hints.push(
      `The options of css-loader in ${draft.nameOf(naming)} stay in force. For the same names in tests, give "localIdentName" or "getLocalIdent" as "names" in ${OPTIONS_FILE}, and "localIdentHashSalt" as "modules.hashSalt".`,
    );
  if (app.host.name !== 'vite' && app.find(['.storybook/main'], ['.js', '.mjs', '.cjs', '.ts']))
    hints.push(
      `Storybook does not read the config of ${app.host.title}. Add the plugin of '${PACKAGE}/vite' in "viteFinal", or '${PACKAGE}/webpack' in "webpackFinal".`,
    );
}
