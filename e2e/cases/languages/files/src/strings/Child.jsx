'use client';
import clsx from 'clsx';
import './child.module.css';

export default function Child({ className, ...props }) {
  return (
    <>
      <p id="child-plain" className={className} />
      <p id="child-helper" className={clsx('own', className, props.className)} />
      <p id="child-template" className={`own${className ? ` ${className}` : ''}`} />
    </>
  );
}
