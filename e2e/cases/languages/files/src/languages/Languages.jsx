import './main.less';
import './main.scss';
import './main.styl';
import './plain.css';
import less from './a.module.less';
import scss from './a.module.scss';
import sass from './a.module.sass';
import styl from './a.module.styl';
import stylus from './a.module.stylus';

const GLOBALS = ['less', 'scss', 'styl'].flatMap((name) => ['own', 'partial', 'package', 'tilde', 'alias'].map((kind) => `${name}-${kind}`));

export default function Languages() {
  return (
    <section>
      {[...GLOBALS, 'css-own', 'css-partial', 'css-tilde'].map((name) => <p key={name} id={name} className={name} />)}
      <p id="less-module" className={less.box} />
      <p id="scss-module" className={scss.box} />
      <p id="sass-module" className={sass.box} />
      <p id="styl-module" className={styl.box} />
      <p id="stylus-module" className={stylus.box} />
    </section>
  );
}
