'use client';
import reporter from 'reporter';
import logger from 'logger';
import { report } from 'form-engine';
import 'table-engine';
import './main.scss';
import './main.less';
import './main.styl';
import './main.css';

export default function Redirects() {
  return (
    <section>
      {['to-sass', 'to-less', 'to-stylus', 'to-css', 'to-found'].map((name) => <p key={name} id={name} className={name} />)}
      <p id="to-package">{`${reporter} ${logger} ${report}`}</p>
      <span id="arco-blanked" className="arco-tag arco-tag-size-large" />
      <span id="arco-kept" className="arco-divider-horizontal" />
    </section>
  );
}
