import type { ReactNode } from 'react';
// A bare import of a module makes plain class strings scoped.
import './card.module.less';

interface Props {
  name: string;
  kind: 'green' | 'oolong' | 'black';
  note: string;
  children?: ReactNode;
}

export function Card({ name, kind, note, children }: Props) {
  return (
    <article className="card">
      <div className={`cup cup-${kind}`} />
      <h2>{name}</h2>
      <p className="note">{note}</p>
      {children}
    </article>
  );
}
