// What is no change raises no alarm.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import * as lightningcss from 'lightningcss';
import { checkout } from '../../scripts/lib/run.mjs';
import { expect, QUICK } from '../support/fixtures.mjs';
import { compare, save } from '../support/verify.mjs';
import { page, sendPage, square, test, webFont } from './site.mjs';

const RESTLESS = `
  <style>
    @font-face { font-family: Face; src: url(face.ttf); font-display: swap }
    body { font-family: Face, serif } #clock { display: inline-block; margin: auto }
    #spinner { animation: turn 0.7s linear infinite } @keyframes turn { to { rotate: 1turn } }
    #late { opacity: 0; transition: opacity 5s } #late.shown { opacity: 1 } .current { color: red }
    a { transition: all 2s } a:hover { color: green }
  </style>
  <span id="clock"></span><p id="random">random</p><p id="secret">secret</p><p id="spinner">*</p><p id="late">late</p>
  <p id="drawn">drawn</p><ul id="slides"><li>1<li>2<li>3</ul><ol id="list"></ol><a href="#top">top</a>
  <img loading="lazy" src="photo.svg" style="margin-top: 9000px" onload="this.style.opacity = 0.9">
  <script>
    const tick = () => {
      clock.textContent = new Date().toLocaleString();
      clock.style.rotate = new Date().getSeconds() * 6 + 'deg';
    };
    setInterval(tick, 1000);
    random.style.width = Math.random() * 300 + 'px';
    secret.style.fontSize = 10 + crypto.getRandomValues(new Uint16Array(1))[0] / 1000 + 'px';
    list.innerHTML = '<li>item'.repeat(1 + Math.random() * 40);
    let slide = 0;
    setInterval(() => [...slides.children].forEach((each, index) => (each.className = index === slide % 3 ? 'current' : ''), slide++), 130);
    requestAnimationFrame(function draw(time) {
      drawn.style.translate = Math.sin(time) * 50 + 'px';
      requestAnimationFrame(draw);
    });
    setTimeout(() => fetch('/data').then(() => setTimeout(() => (late.className = 'shown'), 400)), 200);
    document.body.style.zIndex = (localStorage.visits = Number(localStorage.visits ?? 0) + 1);
    for (const end = Date.now() + 5; Date.now() < end; );
  </script>`;

for (const times of [1, 5]) {
  test(`verify finds no difference in a restless page (${times} running), and still finds a real one`, async ({
    project,
    serve,
  }) => {
    let extra = '';
    const files = {
      '/face.ttf': ['font/ttf', webFont()],
      '/photo.svg': ['image/svg+xml', square('red')],
      '/data': ['text/plain', '1'],
    };
    const address = await serve(({ url }, response) => {
      const stamp = `<p style="height: ${Math.random() * 50}px">${process.hrtime.bigint()}</p>`;
      if (!files[url]) return sendPage(response, page(stamp + RESTLESS + extra));
      setTimeout(
        () => response.writeHead(200, { 'content-type': files[url][0] }).end(files[url][1]),
        Math.random() * 300,
      );
    });
    // The server's height, the two sizes, and the length of the list.
    expect(await save(project.folder, address)).toContain('Left out 4 values');
    for (let time = 0; time < times; time++) expect(await compare(project.folder, address)).toEqual([]);
    extra = '<style>#random, #clock, #late.shown { top: 1px }</style>';
    expect(await compare(project.folder, address)).toMatchObject([
      { property: 'top', others: { length: 2 } },
    ]);
  });
}

test('verify takes no name, address or spelling for a difference', QUICK, async ({ project }) => {
  const site = (n, image, shift) => ({
    site: null,
    'site/index.html': page(
      `<main class="grid${n}"><p class="cell${n}">cell</p><img src="/${n}/photo.svg"></main>${'<script></script>'.repeat(n.length)}`,
      `${n}.css`,
    ),
    [`site/${n}.css`]: `@font-face { font-family: Face${n}; src: url(${n}/face.ttf) }
      .grid${n} { display: grid; grid-template-areas: "left${n} right${n}"; container: box${n} / inline-size; font-family: Face${n}, serif }
      .cell${n} { grid-area: right${n}; --size${n}: 3px; top: var(--size${n}); background: url("${image}"); animation: move${n} 1s }
      img { transform: translateY(${n === 'A' ? '0%' : 0}) }
      @keyframes move${n} { to { transform: ${shift} } }`,
    [`site/${n}/photo.svg`]: square('red'),
    [`site/${n}/face.ttf`]: webFont(),
  });
  project.write(site('A', 'A/photo.svg', 'translateX(1px) rotate(360deg)'));
  await save(project.folder, 'site');
  const inlined = `data:image/svg+xml,${encodeURIComponent(square('red').replaceAll('"', "'").replace(/>\s+/g, '>'))}`;
  project.write(site('_b1', inlined, 'translate(1px) rotate(1turn)'));
  expect(await compare(project.folder, 'site')).toEqual([]);
});

test('the values that like elements share are those that each has when it is read in full', async ({
  project,
}) => {
  const markup = `<h1>a<small>b<small>c</small></small></h1><ul><li>a<ul><li>b<ol type="a"><li>c</ol></ul></ul>
    <details><summary>a</summary><summary>b</summary></details><details open><summary>a</summary>b</details>
    <a>a</a><a href="#a">a</a><p dir="rtl" align="center">a</p><p hidden>a</p><p>a<q>b</q><abbr title="c">c</abbr><abbr>c</abbr></p>
    <table border="2"><thead><tr><th>a<tbody><tr><td valign="top">b<td>c</table><svg><rect fill="currentColor"/><rect fill="blue"/></svg>
    <input><input disabled><input type="checkbox" checked><input type="checkbox"><select size="2"><option selected>a<option>b</select>
    <form style="top: 1px"><input name="style"><input name="attributes"></form><p style="clear: both">a</p><p style="">a</p>
    <fieldset disabled><legend><button>a</button></legend><button>b</button></fieldset><dialog open>a</dialog><dialog>a</dialog>`;
  const sheet =
    '.b { color: red; font-size: 20px } .b :hover { color: blue; float: left } .a :nth-child(odd) { color: green; opacity: 0.5 } .a :focus { overflow-x: hidden }';
  project.write({
    'site/index.html': page(`<div class="a">${markup}</div><div class="b">${markup}</div>`, 'a.css'),
    'site/a.css': sheet,
  });
  await save(project.folder, 'site');
  // Where every property is declared, every property is read.
  project.write({ 'site/a.css': `${sheet} .absent { all: initial }` });
  expect(await compare(project.folder, 'site')).toEqual([]);
});

/** A library's sheet, and the least number of classes that it has. */
const LIBRARIES = { 'bootstrap/dist/css/bootstrap.css': 500, 'animate.css/animate.css': 70 };

for (const [name, least] of Object.entries(LIBRARIES)) {
  test(`verify finds no difference between ${name} and what three minifiers make of it`, async ({
    project,
  }) => {
    const read = (file) => fs.readFileSync(path.join(checkout, 'node_modules', file), 'utf8');
    const css = read(name);
    const classes = new Set(css.match(/(?<=^\.)[a-z][\w-]+/gm));
    const body = [...classes].map((each) => `<div class="${each}">x</div>`).join('');
    project.write({ 'site/index.html': page(body, 'a.css'), 'site/a.css': css });
    expect(Number(/with (\d+) elements/.exec(await save(project.folder, 'site'))[1])).toBeGreaterThan(least);
    for (const minified of [
      read(name.replace(/css$/, 'min.css')),
      esbuild.transformSync(css, { loader: 'css', minify: true }).code,
      lightningcss.transform({ filename: name, code: Buffer.from(css), minify: true }).code,
    ]) {
      project.write({ 'site/a.css': minified });
      expect(await compare(project.folder, 'site')).toEqual([]);
    }
  });
}
