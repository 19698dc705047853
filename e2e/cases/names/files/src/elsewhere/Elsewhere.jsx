import '../button/button.styl';
import Outsider from './Outsider';

export default function Elsewhere() {
  return (
    <>
      <p id="scope-importer" className="foo" />
      <Outsider />
    </>
  );
}
