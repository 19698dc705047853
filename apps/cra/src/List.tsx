import { useState } from 'react';

export function List({ things }: { things: string[] }) {
  const [packed, setPacked] = useState(things.slice(0, 1));
  const toggle = (thing: string) =>
    setPacked(packed.includes(thing) ? packed.filter((other) => other !== thing) : [...packed, thing]);
  return (
    <main cx="list">
      <h1 cx="heading">Packing list</h1>
      {things.map((thing) => (
        <label key={thing} cx={['thing', { packed: packed.includes(thing) }]}>
          <input type="checkbox" checked={packed.includes(thing)} onChange={() => toggle(thing)} />
          {thing}
        </label>
      ))}
    </main>
  );
}
