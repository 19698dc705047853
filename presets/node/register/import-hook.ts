/** Lets `import` load sheets: on this thread where Node allows that, and else on a thread that Node keeps for hooks. */
import Module from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMainThread, MessageChannel, parentPort } from 'node:worker_threads';
import { messageOf, StyleError } from '../../core/base/errors';
import { sheet } from '../../runtime/sheet';
import type { Message } from './import-thread';
import { EXPORTS_KEY, localsAt, resolutionOf, resolveUrl, sourceAt } from './imports';
import type { Registration } from './registration';

/** `module.registerHooks`, which Node has from 22.15. */
type RegisterHooks = (hooks: Record<'resolve' | 'load', Hook>) => void;
type Hook = (
  subject: string,
  context: { parentURL?: string; conditions?: Iterable<string> },
  next: (subject: string, context: object) => object,
) => object;

type Current = () => Registration | undefined;

/** Gives the function to call whenever the current registration changes. */
export function hookImport(current: Current): () => void {
  const { registerHooks } = Module as { registerHooks?: RegisterHooks };
  if (registerHooks) hookHere(registerHooks, current);
  // `node -r` loads this module on the hooks' own thread too.
  else if (isMainThread || parentPort) return hookThread(current);
  return () => {};
}

function hookHere(registerHooks: RegisterHooks, current: Current): void {
  /** These hooks see `require` too, which has a hook of its own. */
  const forImport = ({ conditions = [] }: Parameters<Hook>[1]): Registration | undefined =>
    [...conditions].includes('require') ? undefined : current();
  registerHooks({
    resolve(specifier, context, next) {
      const registration = forImport(context);
      const url = registration && resolveUrl(registration, specifier, context.parentURL);
      return url ? { url, shortCircuit: true } : next(specifier, context);
    },
    load(url, context, next) {
      const registration = forImport(context);
      const source = registration && sourceAt(registration, url);
      return source ? { source, format: 'module', shortCircuit: true } : next(url, context);
    },
  });
}

function hookThread(current: Current): () => void {
  const { port1: port, port2 } = new MessageChannel();
  const send = (message: Message): void => port.postMessage(message);
  port.on('message', (url: string) => {
    const registration = current();
    try {
      send({ url, source: registration && sourceAt(registration, url) });
    } catch (error) {
      send({ url, error: messageOf(error) });
    }
  });
  port.unref();
  Reflect.set(globalThis, Symbol.for(EXPORTS_KEY), (url: string, resolution: string) =>
    exportsAt(current() as Registration, url, resolution),
  );
  const thread = pathToFileURL(path.join(__dirname, 'import-thread.js'));
  Module.register(thread, { data: port2, transferList: [port2] });
  return () => send({ registration: current()?.portable() });
}

/** The hooks' thread knows a module's keys. Its values are made here, with the functions among the options. */
function exportsAt(registration: Registration, url: string, resolution: string): object {
  const project = registration.project();
  if (resolutionOf(project) !== resolution) {
    throw new StyleError(
      'the aliases or redirects differ on the thread where this Node runs import hooks. Have the config file give the same each time, or use Node 22.15 or later.',
      { root: project.root, file: fileURLToPath(url) },
    );
  }
  return sheet(localsAt(registration, url), project.settings.modules?.namedExport);
}
