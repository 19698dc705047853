import './right.scss';

export default function Right() { return <p id="right" className="twin" />; }
