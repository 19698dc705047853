import './t.less';

export default function Label() { return <p id="theme" className="label" />; }
