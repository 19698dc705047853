'use client';

import { useState } from 'react';
import './add-button.module.styl';

export function AddButton() {
  const [added, setAdded] = useState(false);
  return (
    <button
      className={added ? 'button added' : 'button'}
      aria-pressed={added}
      onClick={() => setAdded(!added)}
    >
      {added ? 'In the basket' : 'Add to basket'}
    </button>
  );
}
