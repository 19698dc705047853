import './first.module.css';
import './second.module.less:second';

export default function Labels({ label = 'second' }) {
  return (
    <>
      <p id="label-none" className="row cell:second row:g" />
      <p id="label-literal" className="row:second cell" />
      <p id="label-dynamic" className={`row:${label} cell`} />
    </>
  );
}
