import './left.css';

export default function Left() { return <p id="left" className="twin" />; }
