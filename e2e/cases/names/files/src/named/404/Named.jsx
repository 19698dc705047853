import styles, { mainContent } from './page.module.css';
import './auto.mod.css';
import hashed from '../../shared/hashed.module.scss';
import moded from '../../shared/mode-global.less';

export default function Named() {
  return (
    <section>
      <p id="name-function" className={styles.mainContent} />
      <p id="name-export" className={mainContent} />
      <p id="name-bound" className="main-content mainContent" />
      <p id="name-auto" className="auto" />
      <p id="name-default" className={hashed.box} />
      <p id="name-keyframes" className={styles.spinning}>{styles.spin}</p>
      <p id="name-globals" className={styles.antX} />
      <p id="name-mode" className={`stays ${moded.own}`} />
    </section>
  );
}
