/*! Licence: non-ASCII text comes before the first edit, 按钮 😀 */
import clsx from 'clsx';
import { classes, stylesOf } from 'scoped-style-presets/runtime';
import './card.module.less';
import './host.module.scss';
import './grid.module.css:layout';
import looked from './looked.module.css';
import Child from './Child';

const Link = ({ id, className }) => <p id={id} className={className({ isActive: true })} />;

export default function ClassStrings({ kind = 'card', on = true, size = 2, nothing }) {
  const variable = 'card';
  return (
    <section>
      <p id="string-unknown" className="card hover:bg-red md:w-[10px] constructor" />
      <p id="string-lines" className="card
        [&amp;>a]:x &amp;amp;" />
      <p id="string-suffix" className="a__b" />
      <p id="string-loop" className="c-2" />
      <p id="string-later" className="both" />
      <p id="string-compare" className={kind === 'card' ? 'card' : 'row'} />
      <p id="string-label" className="row:layout row card:g card:layout" />
      <p id="string-helper" className={clsx('card', { on }, `size-${size}`)} />
      <p id="string-variable" className={variable} />
      <p id="string-nothing" className={nothing} />
      <p id="string-others" className="tone pulse top host-pulse host-top" />
      <p id="string-classes" className={classes(null, undefined, [false, 'a'], { on: true })} />
      <p id="string-lookup" className={`${looked.card} on`} />
      <p id="string-styles-of" className={stylesOf(looked)('card', on && 'other')} />
      <p id="string-late" className="late" />
      <Link id="string-function" className={({ isActive }) => (isActive ? 'card' : 'row')} />
      <Child className="title" />
    </section>
  );
}
