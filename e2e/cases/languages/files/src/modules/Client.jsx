'use client';
import first from './first.module.less';

export default function Client() {
  return <p id="client" className={first.box} />;
}
