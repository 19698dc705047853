import './header.scss';

export function Header() {
  return (
    <header>
      <h1 className="title">Harbour weather</h1>
      <p className="hint">Two folders define a class named title, and neither sees the other.</p>
    </header>
  );
}
