import Button from './button/Button';
import Sibling from './button/Sibling';
import Elsewhere from './elsewhere/Elsewhere';
import Modern from './modern/Modern';
import Named from './named/404/Named';
import Prop from './prop/Prop';
import Labels from './shared/Labels';
import Modes from './shared/Modes';

export default function App() {
  return (
    <main>
      <Button />
      <Sibling />
      <Elsewhere />
      <Named />
      <Prop />
      <Labels />
      <Modes />
      <Modern />
    </main>
  );
}
