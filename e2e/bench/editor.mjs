// Times the language server over stdio, in a large project.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { workFolder } from '../../scripts/lib/package.mjs';
import { Editor } from '../../test/editor.cjs';
import { App } from '../support/app.mjs';
import { appFiles, folderOf } from './generate.mjs';
import { interleave, median } from './measure.mjs';

const KEYS = 30;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One server from its start. Each request follows an edit, as it does while someone types. */
async function useServer(root) {
  fs.rmSync(path.join(root, 'node_modules'), { recursive: true, force: true });
  const editor = new Editor(root, { patience: 600_000 });
  const file = `${folderOf(1)}/C1.jsx`;
  const saved = editor.textOf(file);
  let edits = 0;
  const ask = (method, code) =>
    timed(async () => {
      const answer = await editor.askIn(method, file, `${saved}\nconst New${edits++} = () => ${code}`);
      if (!JSON.stringify(answer).includes('root')) throw new Error(`The server gave no ${method}.`);
    });
  const type = async (when) => {
    const [completions, hovers] = [[], []];
    for (let key = 0; key < KEYS; key++) {
      completions.push(await ask('completion', '<p className="ro|'));
      hovers.push(await ask('hover', '<p className="ro|ot" />;'));
    }
    return Object.fromEntries(
      Object.entries({ completion: completions, hover: hovers }).flatMap(([name, times]) => [
        [`${name} ${when}`, median(times)],
        [`${name} ${when}, slowest`, Math.max(...times)],
      ]),
    );
  };
  const findTypo = () =>
    timed(async () => {
      await editor.type(file, `${saved}\nconst New${edits++} = () => <p className="roto" />;`);
      await editor.findings(file, 'typo');
    });

  const start = performance.now();
  const figures = { 'first completion': await ask('completion', '<p className="ro|') };
  // The first check starts after a pause in typing.
  await delay(500);
  Object.assign(figures, await type('while the project is read'));
  if (editor.diagnostics.size > 0) throw new Error('The project was read before the typing ended.');
  await findTypo();
  figures['first findings'] = performance.now() - start;
  const findReferences = () =>
    editor.ask('references', `${folderOf(1)}/c1.module.css`, '.ro|ot', {
      context: { includeDeclaration: true },
    });
  await findReferences();
  figures['the whole project'] = performance.now() - start;
  Object.assign(figures, await type('afterwards'));
  await findTypo();
  figures['findings after an edit'] = await findTypo();
  figures.references = await timed(findReferences);
  await editor.stop();
  return figures;
}

export async function measureEditor(count) {
  const app = new App({}, 'editor', fs.mkdtempSync(path.join(workFolder, 'editor-'))).write(
    appFiles(count, 'strings'),
  );
  // A file that has only just changed is read again on each look.
  await delay(2500);
  const { server } = await interleave({ server: () => useServer(app.folder) });
  for (const [work, ms] of Object.entries(server))
    console.log(`| language server, ${count} components: ${work} | ${Number(ms.toPrecision(3))} ms | | | |`);
  fs.rmSync(app.folder, { recursive: true });
}
