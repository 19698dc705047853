/** @jest-environment node */
import { renderToStaticMarkup } from 'react-dom/server';
import { List } from './List';

test('renders the names that the build gives', () => {
  expect(renderToStaticMarkup(<List things={['Passport']} />)).toContain(
    'class="List-module_thing List-module_packed"',
  );
});
