/**
 * The hooks of a Node without `module.registerHooks`, which run on a thread of their own. The main thread may be
 * blocked until they answer, as by `import.meta.resolve`, so they open the project themselves.
 */
import type { LoadHook, ResolveHook } from 'node:module';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { lazy } from '../../core/base/loading';
import type { Portable, Registration } from './registration';

// A program that only requires sheets should not pay for loading core twice.
const imports = lazy<typeof import('./imports')>('./imports', require);
const registrations = lazy<typeof import('./registration')>('./registration', require);

export type Message = { registration?: Portable } | { url: string; source?: string; error?: string };

const waiting = new Map<string, (answer: { source?: string; error?: string }) => void>();
let port: MessagePort;
let current: (Portable & { opened?: Registration }) | undefined;

export function initialize(given: MessagePort): void {
  (port = given).on('message', receive);
}

function receive(message: Message): void {
  if ('url' in message) return waiting.get(message.url)?.(message);
  current = message.registration;
}

/** The registration that takes a request, if any. */
function registrationFor(request: string): Registration | undefined {
  // A message that was sent before an import may not have been delivered yet.
  for (let next; (next = receiveMessageOnPort(port));) receive(next.message as Message);
  if (!current?.extensions.some((name) => request.toLowerCase().includes(name))) return undefined;
  const registration = (current.opened ??= open(current));
  return registration.takes(request) ? registration : undefined;
}

function open({ options, env }: Portable): Registration {
  // This thread has a copy of the environment from its start. A report shows what the program has set since.
  Object.assign(
    process.env,
    env ?? (process.report.getReport() as { environmentVariables?: object }).environmentVariables,
  );
  return registrations().createRegistration(options);
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const registration = registrationFor(specifier);
  const url = registration && imports().resolveUrl(registration, specifier, context.parentURL);
  return url ? { url, shortCircuit: true } : next(specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const registration = url.startsWith('file:') && registrationFor(url);
  if (!registration) return next(url, context);
  const source = current?.knowsKeys ? imports().forwardingCode(registration, url) : await askMainThread(url);
  return source ? { source, format: 'module', shortCircuit: true } : next(url, context);
};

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
