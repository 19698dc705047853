import { brand } from './brand';

const z: number = 0;

export default {
  primary: brand,
  'primary-color': brand,
  m: { pink: '#ffabab' },
  who: 'A <a@b.c>; } p { display: none',
  font: '"Inter", serif',
  z,
  ladder: { token: 1, resource: 1, own: 1 },
};
