import './o.css';

export default function Over() { return <p id="over" className="btn" />; }
