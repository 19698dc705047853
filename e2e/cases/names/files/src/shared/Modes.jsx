import icss from './mode-icss.css';
import pure from './mode-pure.scss';

export default function Modes() {
  return (
    <>
      <p id="mode-icss" className="plain-icss">{icss.gap}</p>
      <p className={pure.box}><b id="mode-pure" /></p>
    </>
  );
}
