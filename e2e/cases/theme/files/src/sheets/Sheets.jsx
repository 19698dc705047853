import './sass.scss';
import './less.less';
import './stylus.styl';
import './plain.css';
import indented from './indented.module.sass';
import again from './again.scss';

const NAMES = ['sass', 'less', 'stylus'].flatMap((name) => [`${name}-resource`, `${name}-tokens`, `${name}-line`, `${name}-replace`]);

export default function Sheets() {
  return (
    <section>
      {[...NAMES, 'sass-with', 'sass-used', 'sass-imported', 'sass-added', 'less-ladder', 'css-replace', 'u'].map((name) => <p key={name} id={name} className={name} />)}
      <p id="sass-indented" className={indented.box} />
      <p id="sass-again" className={again.box} />
    </section>
  );
}
