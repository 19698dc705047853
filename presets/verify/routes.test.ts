import { moved, routesIn } from './routes';

test('only links to pages of the same origin are routes', () => {
  const links = [
    'a?b=1#c',
    '/#/d',
    '//other.test/',
    'http://app.test:81/',
    'blob:http://app.test/1',
    '/e.PDF',
    'http://[',
  ];
  expect(routesIn(links, new URL('http://app.test/shop/'))).toEqual(['/shop/a?b=1', '/#/d']);
});

test.each([
  ['/a', '/', '/', '/a'],
  ['/a', '/', '/shop', '/shop/a'],
  ['/v1/a', '/v1/', '/v2/', '/v2/a'],
  ['/other', '/v1/', '/v2/', '/other'],
  ['/old.html', '/old.html', '/new.html', '/new.html'],
  ['/a', '/old.html', '/new.html', '/a'],
])('%s in an app that moves from %s to %s is at %s', (route, from, to, expected) => {
  expect(moved(route, from, to)).toBe(expected);
});
