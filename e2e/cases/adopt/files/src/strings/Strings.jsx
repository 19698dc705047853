'use client';
import { cva } from 'class-variance-authority';
import { clsx } from 'clsx';
import { useRef } from 'react';
import { CSSTransition } from 'react-transition-group';
import { twMerge } from 'tailwind-merge';
import './text-field.module.less';

const cn = (...parts) => twMerge(clsx(parts));
const variants = cva('root p-4', { variants: { size: { large: 'large' } } });

function Fields({ className }) {
  let built = 'root';
  built += ` ${className}`;
  return (
    <>
      <p id="merged" className={cn('root', 'invalid', className)} />
      <p id="variants" className={cn(variants({ size: 'large', className }))} />
      <p id="built" className={built} title={built} />
    </>
  );
}

const Fallback = ({ className = 'root' }) => <p id="fallback" className={className} />;
const Slot = ({ id, slotClassName, activeClassName }) => <p id={id} className={clsx(slotClassName, activeClassName)} />;

export default function Strings() {
  const node = useRef(null);
  return (
    <>
      <Fields className="theirs:g p-2" />
      <Fallback />
      <Slot id="slots" slotClassName="root" activeStyleName={{ invalid: true }} />
      <CSSTransition in appear timeout={0} nodeRef={node} classNames={{ appearDone: 'done' }}>
        <p id="transition" ref={node} />
      </CSSTransition>
    </>
  );
}
