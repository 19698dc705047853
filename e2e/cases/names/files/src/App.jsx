import Button from './button/Button';
import Sibling from './button/Sibling';
import Elsewhere from './elsewhere/Elsewhere';
import Named from './named/404/Named';
import Prop from './prop/Prop';

export default function App() {
  return (
    <main>
      <Button />
      <Sibling />
      <Elsewhere />
      <Named />
      <Prop />
    </main>
  );
}
