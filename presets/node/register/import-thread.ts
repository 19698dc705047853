/**
 * The hooks of a Node without `module.registerHooks`, which run on a thread of their own. The main thread may be
 * blocked until they answer, as by `import.meta.resolve`, so they open the project themselves.
 */
import type { LoadHook, ResolveHook } from 'node:module';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { identityOf } from '../../core/options/identity';
import type { Project } from '../../core/project/project';
import { sheet } from '../../runtime/sheet';
import { isSheetUrl, localsAt, resolveUrl } from './imports';
import { createRegistration, type Portable, type Registration } from './registration';

export type Message =
  { registration?: Portable; env: NodeJS.ProcessEnv } | { url: string; source?: string; error?: string };

/** The global symbol of the main thread's function that gives a sheet's exports. */
export const EXPORTS_KEY = 'scoped-styles.exports';

const waiting = new Map<string, (answer: { source?: string; error?: string }) => void>();
let port: MessagePort;
let current: { registration: Registration; knowsKeys: boolean } | undefined;

/** Equal for projects that resolve alike. */
export function resolutionOf({ root, settings }: Project): string {
  return identityOf([root, settings.alias, settings.redirects]);
}

export function initialize(given: MessagePort): void {
  (port = given).on('message', receive);
}

function receive(message: Message): void {
  if ('url' in message) return waiting.get(message.url)?.(message);
  Object.assign(process.env, message.env);
  const { registration: sent } = message;
  current = sent && { registration: createRegistration(sent.options), knowsKeys: sent.knowsKeys };
}

/** A message that was sent before an import may not have been delivered yet. */
function catchUp(): typeof current {
  for (let next; (next = receiveMessageOnPort(port));) receive(next.message as Message);
  return current;
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const registration = catchUp()?.registration;
  const url = registration && resolveUrl(registration, specifier, context.parentURL);
  return url ? { url, shortCircuit: true } : next(specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const { registration, knowsKeys } = catchUp() ?? {};
  if (!registration || !isSheetUrl(registration, url)) return next(url, context);
  const source = knowsKeys ? forwardingCode(registration, url) : await askMainThread(url);
  return source ? { source, format: 'module', shortCircuit: true } : next(url, context);
};

function forwardingCode(registration: Registration, url: string): string {
  const project = registration.project();
  const keys = Object.keys(sheet(localsAt(registration, url), project.settings.modules?.namedExport));
  const json = JSON.stringify;
  return [
    `const all = globalThis[Symbol.for(${json(EXPORTS_KEY)})](${json(url)}, ${json(resolutionOf(project))});`,
    ...[...new Set(['default', '__classes', ...keys])].map(
      (key, index) => `const v${index} = all[${json(key)}]; export { v${index} as ${json(key)} };`,
    ),
  ].join('\n');
}

/** Where a function that only the main thread has decides a module's keys. That thread is free while `import` loads. */
async function askMainThread(url: string): Promise<string | undefined> {
  port.postMessage(url);
  const { source, error } = await new Promise<{ source?: string; error?: string }>((answered) =>
    waiting.set(url, answered),
  );
  waiting.delete(url);
  if (error) throw new Error(error);
  return source;
}
