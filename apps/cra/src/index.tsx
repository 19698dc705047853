import { createRoot } from 'react-dom/client';
import './index.less';
import { List } from './List';

createRoot(document.getElementById('root') as HTMLElement).render(
  <List things={['Passport', 'Charger', 'Raincoat', 'A long book']} />,
);
