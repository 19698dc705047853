import './a.css';

export default function A({ size = 2 }) {
  return <p id="private" className={`card size-${size}`}><b id="note-own" className="note" /></p>;
}
