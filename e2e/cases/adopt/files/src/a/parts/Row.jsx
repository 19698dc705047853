export default function Row() { return <p id="note-below" className="note" />; }
