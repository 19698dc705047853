const Chart = ({ id, cx }) => <p id={id}>{cx}</p>;
const Tab = ({ id, activeClassName }) => <p id={id} className={activeClassName} />;

export default function Prop({ on = true }) {
  const rest = { id: 'prop-spread', className: 'b' };
  return (
    <section>
      <p id="prop-plain" cx="a b" />
      <p id="prop-merged" className="outer" cx={['a', on && 'b', { c: !on }]} />
      <p cx="a" {...rest} />
      <svg><circle id="prop-svg" cx="5" /></svg>
      <Chart id="prop-ignored" cx="a" />
      <Tab id="attribute" activeClassName="a" />
    </section>
  );
}
