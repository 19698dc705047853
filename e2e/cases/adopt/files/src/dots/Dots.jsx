import { createElement } from 'react';
import './dots.css';

export default function Dots() {
  return <p id="dot" className="dot dot-big">{createElement('b', { id: 'dot-made', className: 'dot' })}</p>;
}
