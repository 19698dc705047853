import { drawTheSame } from './spelling';

const [RED, BLUE] = ['rgb(255, 0, 0)', 'rgba(0, 0, 255, 0.5)'];
const gradient = (...items) => `linear-gradient(${items.join(', ')})`;
const frame = (functions) => `"a" { 100% { transform: ${functions} } }`;

test.each([
  [true, 'background-position', '0% 0%', '0px 0px'],
  [false, 'background-position', '10% 0%', '10px 0px'],
  [false, 'flex-basis', '0%', '0px'],
  [true, 'transition-duration', '0.3s', '0.3s, 0.3s, 0.3s'],
  [false, 'transition-duration', '0.3s', '0.3s, 0.4s'],
  [false, 'background-image', 'url("a" #12345678)', 'url("a" #12345678), url("a" #12345678)'],
  [true, 'background-image', 'url("/a.png" #12345678)', 'url("/b.png" #12345678)'],
  [false, 'background-image', 'url("/a.png" #12345678)', 'url("/a.png" #12345679)'],
  [false, 'content', '"a" "b"', '"c" "b"'],
  [true, 'mask-image', gradient(`${RED} 0%`, `${BLUE} 50%`, `${RED} 100%`), gradient(RED, BLUE, RED)],
  [false, 'mask-image', gradient(RED, `${BLUE} 51%`, RED), gradient(RED, BLUE, RED)],
  [
    true,
    'mask-image',
    gradient('9deg', `${RED} 25%`, `${BLUE} 25%`),
    gradient('9deg', `${RED} 25%`, `${BLUE} 0px`),
  ],
  [false, 'mask-image', gradient('9deg', RED, BLUE), gradient('8deg', RED, BLUE)],
  [false, 'mask-image', gradient(RED, `${BLUE} 5px`), gradient(RED, `${BLUE} 6px`)],
  [true, 'transform', 'translate3d(-50%, 0%, 0px) skewX(9deg)', 'translate(-50%, 0px) skew(9deg, 0deg)'],
  [true, 'transform', 'translate3d(calc(5% + 1px), 2px, 0px)', 'translate(calc(5% + 1px), 2px)'],
  [false, 'transform', 'translate3d(-50%, 0px, 1px)', 'translate(-50%, 0px)'],
  [false, 'transform', 'translate(10%, 0px)', 'translate(10px, 0px)'],
  [
    true,
    'animation-name',
    frame('scale3d(2, 3, 1) rotate3d(0, 0, 1, 5deg)'),
    frame('scale(2, 3) rotate(5deg)'),
  ],
  [true, 'animation-name', frame('none; transform-origin: 0% 9%'), frame('none; transform-origin: 0px 9%')],
  [false, 'animation-name', frame('scale3d(2, 3, 2)'), frame('scale(2, 3)')],
  [false, 'animation-name', frame('rotate3d(0, 1, 0, 5deg)'), frame('rotate(5deg)')],
  [false, 'animation-name', frame('rotate(360deg)'), frame('rotate(720deg)')],
  [true, 'transform', 'matrix(0.941176, 0, 0, 1, 0, 0)', 'matrix(0.941177, 0, 0, 1, 0, 0)'],
  [true, 'line-height', '20px', '19.9999px'],
  [false, 'line-height', '20px', '19.99px'],
  [false, 'top', '0.5px', '-0.5px'],
  [false, 'top', '0px', '0.001px'],
  [false, 'z-index', '1000000', '1000001'],
])('it is %s that these draw the same: %s: %s; %s', (isSame, property, a, b) => {
  expect(drawTheSame(property, a, b)).toBe(isSame);
});
