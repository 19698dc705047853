import './button.styl';
import './selectors.css';
import './packaged.scss';

export default function Button({ size = 'lg' }) {
  return (
    <section>
      <p id="scope-own" className="foo unknown app-shell" />
      <p id="scope-partial" className="from-partial" />
      <p id="scope-css-import" className="from-css" />
      <p id="scope-dynamic" className={`flex btn-${size}`} />
      <p id="top" />
      <p id="scope-text" className="a" />
      <p id="scope-global" className="outside" />
      <p id="scope-package" className="kit mine" />
    </section>
  );
}
