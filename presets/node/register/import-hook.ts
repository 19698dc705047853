/** Node runs `import` hooks on a thread of their own. Options may hold functions, so that thread asks this one. */
import { register } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMainThread, MessageChannel, parentPort } from 'node:worker_threads';
import { messageOf } from '../../core/base/errors';
import { staticFile } from '../../core/base/own-package';
import { esModuleCode } from '../../core/modules/export-code';
import type { Answer, Question } from './import-thread';
import type { Registration } from './registration';

let isHooked = false;
let loads = 0;

export function hookImport(current: () => Registration | undefined): void {
  // `node -r` loads this module on the hooks' own thread too.
  if (isHooked || (!isMainThread && !parentPort)) return;
  isHooked = true;
  const { port1, port2 } = new MessageChannel();
  port1.on('message', ({ id, ...question }: Question & { id: number }) => {
    const registration = current();
    try {
      port1.postMessage({ id, text: registration && answer(registration, question) } satisfies Answer);
    } catch (error) {
      port1.postMessage({ id, error: messageOf(error) } satisfies Answer);
    }
  });
  port1.unref();
  register(pathToFileURL(path.join(__dirname, 'import-thread.js')), { data: port2, transferList: [port2] });
}

function answer(registration: Registration, { specifier, parent }: Question): string | undefined {
  if (!registration.takes(specifier)) return undefined;
  const request = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
  if (parent === undefined) return sourceOf(registration, request);
  const file = registration.resolve(
    request,
    parent.startsWith('file:') ? fileURLToPath(parent) : path.resolve('index.js'),
  );
  if (file === undefined) return undefined;
  // Node keeps each URL's module for good.
  return pathToFileURL(file || staticFile('empty.js')).href + (registration.devMode ? `?${loads++}` : '');
}

function sourceOf(registration: Registration, file: string): string {
  const locals = registration.ignores(file) ? {} : registration.load(file);
  return esModuleCode(locals, registration.project().settings.modules?.namedExport);
}
