import { createRoot } from 'react-dom/client';
import { Laps } from './Laps';
import './base.less';

createRoot(document.getElementById('root')!).render(<Laps />);
