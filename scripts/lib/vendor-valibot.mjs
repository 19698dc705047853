// valibot ships inside the package. As a dependency, its optional peer would have npm raise an app's TypeScript 4,
// which Create React App's lint needs.
import fs from 'node:fs';
import path from 'node:path';
import { checkout } from './run.mjs';

const FILES = { 'dist/index.cjs': 'index.js', 'dist/index.d.cts': 'index.d.ts', 'LICENSE.md': 'LICENSE' };

export function vendorValibot(dist) {
  const target = path.join(dist, 'vendor/valibot');
  for (const name of fs.readdirSync(dist, { recursive: true }).filter((each) => /\.(js|d\.ts)$/.test(each))) {
    const file = path.join(dist, name);
    const text = fs.readFileSync(file, 'utf8');
    const request = path.relative(path.dirname(file), target).replaceAll(path.sep, '/');
    const moved = text.replace(/(?<=(?:require\(|import\(|from )["'])valibot(?=["'])/g, request);
    if (moved !== text) fs.writeFileSync(file, moved);
  }
  for (const [from, to] of Object.entries(FILES))
    fs.cpSync(path.join(checkout, 'node_modules/valibot', from), path.join(target, to));
}
