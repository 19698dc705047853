'use client';

export default function Sibling() {
  return (
    <>
      <p id="scope-sibling" className="foo" />
      <p id="scope-added" className="added" />
    </>
  );
}
