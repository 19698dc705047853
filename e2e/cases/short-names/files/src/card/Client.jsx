'use client';
import './card.css';
import styles from '../m.module.less';

export default function Client() {
  return (
    <>
      <p id="client" className={styles.first} />
      <p id="scoped" className="card" />
    </>
  );
}
