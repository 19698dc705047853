import { useState } from 'react';
// This sheet loads before the button's, and its layer still makes it win.
import './laps.module.less';
import { Button } from './ui/Button';

export function Laps() {
  const [laps, setLaps] = useState(0);
  return (
    <main className="laps">
      <h1 className="count">{laps} laps</h1>
      <Button onClick={() => setLaps(laps + 1)}>One more</Button>
      <Button className="reset" onClick={() => setLaps(0)}>
        Start again
      </Button>
    </main>
  );
}
