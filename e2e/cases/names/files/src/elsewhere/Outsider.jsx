export default function Outsider() {
  return <p id="scope-outsider" className="foo" />;
}
