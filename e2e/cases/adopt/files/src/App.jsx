import './index.css';
import A from './a/A';
import Row from './a/parts/Row';
import B from './b/B';
import Dots from './dots/Dots';
import Left from './left/Left';
import Lib from './lib/Lib';
import Over from './over/Over';
import Props from './props/Props';
import Right from './right/Right';
import Strings from './strings/Strings';
import Label from './theme/Label';

export default function App() {
  return (
    <main className="dusk">
      <A />
      <Row />
      <B />
      <Label />
      <Over />
      <Lib />
      <Left />
      <Right />
      <Props />
      <Dots />
      <Strings />
    </main>
  );
}
