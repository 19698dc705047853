// Times `verify` on a folder of built pages, so that no host's build is in the figure.
import fs from 'node:fs';
import { findChromium } from '../../scripts/lib/chromium.mjs';
import { App } from '../support/app.mjs';
import { startVerify } from '../support/verify.mjs';
import { interleave, report } from './measure.mjs';

/** The large site has fewer routes, or one run would take a quarter of an hour. It is compared route for route. */
const SITES = { usual: { routes: 10, elements: 500 }, large: { routes: 3, elements: 5000 } };
const KINDS = 100;
const TARGETS = { seconds: 60, memory: 1000, growth: 11 };

const times = (length, make) => Array.from({ length }, (_, index) => make(index)).join('\n');

/** Each card has five elements and a pseudo-element. No two in a hundred look alike, which is the costly case. */
function siteFiles({ routes, elements }) {
  const card = (n) =>
    `<div class="c${n % KINDS}"><h3>Card ${n}</h3><p>Text <a href="/p${1 + (n % (routes - 1))}">link</a> <b>bold</b></p></div>`;
  const rules = (n) => `.c${n} { color: rgb(${n}, 0, 0); padding: ${n % 7}px; border: 1px solid }
    .c${n}:hover { color: blue } .c${n} a:focus { color: green } .c${n} h3::before { content: "${n}" }
    @media (max-width: 500px) { .c${n} { padding: 1px } } @media (prefers-color-scheme: dark) { .c${n} { background: gray } }`;
  const html = `<!doctype html><link rel="stylesheet" href="/a.css">${times(elements / 5, card)}`;
  const pages = Array.from({ length: routes }, (_, n) => [`site/${n ? `p${n}` : 'index'}.html`, html]);
  return { ...Object.fromEntries(pages), 'site/a.css': times(KINDS, rules) };
}

/** In MB, for a process and all below it. Chromium's processes share much, and each shared page counts once. */
function memoryOf(id) {
  try {
    const own = Number(/^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]) / 1024;
    const threads = fs.readdirSync(`/proc/${id}/task`);
    const children = threads.flatMap(
      (thread) => fs.readFileSync(`/proc/${id}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    return 0;
  }
}

async function passes(site, env) {
  const app = new App({ install: 'vite' }, 'bench').write(siteFiles(site));
  const figures = { memory: 0 };
  for (const [name, args, status, edits = {}] of [
    ['--save', ['--save'], 0],
    ['with no difference', [], 0],
    [
      'with a difference on each route',
      [],
      1,
      { 'site/a.css': `${app.read('site/a.css')} h3 { color: red }` },
    ],
  ]) {
    app.write(edits);
    const start = performance.now();
    const { child, result } = startVerify(app.folder, [...args, 'site'], env);
    const timer = setInterval(() => (figures.memory = Math.max(figures.memory, memoryOf(child.pid))), 1000);
    const ended = await result.finally(() => clearInterval(timer));
    if (ended.status !== status || !ended.stdout.includes(`${site.routes} routes`))
      throw new Error(ended.stdout + ended.stderr);
    figures[name] = (performance.now() - start) / 1000;
  }
  fs.rmSync(app.folder, { recursive: true });
  return figures;
}

export async function verify() {
  const env = { CHROMIUM_PATH: await findChromium() };
  const { usual, large } = await interleave({
    usual: () => passes(SITES.usual, env),
    large: () => passes(SITES.large, env),
  });
  for (const name of Object.keys(usual).filter((key) => key !== 'memory')) {
    report(`verify ${name}, 10 routes of 500 elements / the limit`, usual[name], TARGETS.seconds, 's', 1);
    report(
      `verify ${name}, one route with 10 times the elements`,
      large[name] / SITES.large.routes,
      usual[name] / SITES.usual.routes,
      's',
      TARGETS.growth,
    );
  }
  report('verify, peak memory at 500 elements / the limit', usual.memory, TARGETS.memory, 'MB', 1);
  report('verify, peak memory at 5,000 elements / the limit', large.memory, TARGETS.memory, 'MB', 1);
}
