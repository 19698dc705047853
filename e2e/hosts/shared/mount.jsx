import { createRoot } from 'react-dom/client';
import App from '../App';
import Root from './Root';

createRoot(document.body.appendChild(document.createElement('div'))).render(<Root Component={App} />);
