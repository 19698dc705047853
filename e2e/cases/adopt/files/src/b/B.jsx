export default function B() { return <p id="note-beside" className="note" />; }
