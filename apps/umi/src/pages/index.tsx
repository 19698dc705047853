import { Meter } from '../components/Meter';
import styles from './index.less';

export default function Home() {
  return (
    <main className={styles.panel}>
      <h1>Storage</h1>
      <Meter label="Photos" percent={64} />
      <Meter label="Music" percent={28} />
      <Meter label="Backups" percent={93} />
    </main>
  );
}
