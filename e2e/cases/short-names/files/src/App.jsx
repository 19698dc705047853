import './m.module.less';
import * as packaged from 'kit/kit.module.css';
import Client from './card/Client';

export default function App() {
  return (
    <main>
      <p id="first" className="first" />
      <div id="second" className="second"><p id="nested" className="first" /></div>
      <p id="packaged" className={packaged.default.box}>{String(Object.keys(packaged).includes('box'))}</p>
      <Client />
    </main>
  );
}
