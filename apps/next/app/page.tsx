import { AddButton } from '@/components/AddButton';
import { Card } from '@/components/Card';
// A bound import makes a module, with no `.module` in the name.
import styles from './page.scss';

const TEAS = [
  { name: 'Sencha', kind: 'green', note: 'Steamed leaves, grassy and sweet.' },
  { name: 'Dong Ding', kind: 'oolong', note: 'Rolled and roasted, with a long finish.' },
  { name: 'Assam', kind: 'black', note: 'Malty, and strong enough for milk.' },
] as const;

export default function Page() {
  return (
    <main className={styles.page}>
      <h1 className={styles.title}>Three teas</h1>
      <p className={styles.lead}>Styled with Sass, Less and Stylus from one file of tokens.</p>
      <div className={styles.shelf}>
        {TEAS.map((tea) => (
          <Card key={tea.name} {...tea}>
            <AddButton />
          </Card>
        ))}
      </div>
    </main>
  );
}
