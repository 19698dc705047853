'use client';
import { Box } from 'widgets';
import { column } from './columns';
import './props.css';

// React warns of `class` on its own elements.
export default function Props() {
  return (
    <>
      <p className="inner old open" />
      <Box id="prop" boxClassName="inner" />
      <old-element id="old" class="old" />
      <p id="class-list" ref={(node) => void node?.classList.add('open')} />
      <p {...column} />
    </>
  );
}
