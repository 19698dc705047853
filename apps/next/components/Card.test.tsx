import { renderToStaticMarkup } from 'react-dom/server';
import { Card } from '@/components/Card';

test('renders the names that the dev server gives', () => {
  const html = renderToStaticMarkup(<Card name="Sencha" kind="green" note="Sweet." />);
  expect(html).toContain('<article class="card-module_card_90d5d6">');
});
