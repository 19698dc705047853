'use client';
import { useEffect, useState } from 'react';

export default function Dynamic() {
  const [name, setName] = useState();
  useEffect(() => {
    import('./dynamic.less');
    import('./dynamic.module.less').then((names) => setName(names.default.box));
  }, []);
  return (
    <>
      <p id="import-dynamic-global" className="dynamic" />
      <p id="import-dynamic-module" className={name} />
    </>
  );
}
