/** Tells a class that no script uses and that a library may render from one that is dead. */
import { escapeRegExp } from '../../core/base/paths';
import { readBytes } from '../../core/files/ask';
import type { ClassIndex } from '../class-index';
import { isPattern } from '../words';

/** A plain word, such as `active`, is in the text of most packages. */
const IS_COMPOUND = /.[-_A-Z]/;

/** For each of `names` that a library seems to render: which one, as a message names it. */
export function librariesBehind(index: ClassIndex, names: string[]): Map<string, string> {
  const found = new Map<string, string>();
  const compound = names.filter((name) => IS_COMPOUND.test(name));
  if (compound.length === 0) return found;
  const { packages, scripts } = index.entries;
  const inText = new RegExp(`(?<=["'\`. ])(?:${compound.map(escapeRegExp).join('|')})(?![\\w-])`, 'g');
  for (const { name: owner, scripts: files } of packages) {
    for (const file of files)
      for (const name of readBytes(file, 'package').toString().match(inText) ?? []) found.set(name, owner);
  }
  // `<Select classNamePrefix="pick">` renders `pick__menu`, and `<CSSTransition classNames="fade">` `fade-enter`.
  const stems = new Map(
    [...scripts.values()]
      .flatMap(({ uses }) => uses)
      .filter(
        ({ way, word, taker = '' }) =>
          way === 'attribute' && !isPattern(word) && /class|cls|prefix|transition/i.test(taker),
      )
      .map(({ word, taker }) => [word, `the component that gets ${taker}="${word}"`]),
  );
  for (const name of compound.filter((each) => !found.has(each))) {
    const starts = Array.from(name.matchAll(/(?<=.)[-_A-Z]/g), ({ index: end }) => name.slice(0, end));
    const owner =
      starts.map((start) => stems.get(start)).find(Boolean) ??
      packages.find((each) => startsAs(each.name, starts))?.name;
    if (owner) found.set(name, owner);
  }
  return found;
}

/** `ant-btn` is antd's, `MuiButton-root` that of `@mui/material`, and `Toastify__toast` that of `react-toastify`. */
function startsAs(owner: string, starts: string[]): boolean {
  const words = [owner, ...owner.split(/[@/-]/).filter((word) => !/^(react|core|ui|js)$/.test(word))];
  return starts.some((start) =>
    words.some((word) => word && [word, word.replace(/(d|js)$/, '')].includes(start.toLowerCase())),
  );
}
