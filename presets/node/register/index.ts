import { hookImport } from './import-hook';
import { createRegistration, type RegisterOptions, type Registration } from './registration';
import { hookRequire } from './require-hook';

export type { RegisterOptions };

const registrations: Registration[] = [];
const announce = hookImport(() => registrations.at(-1));
let unhook: (() => void) | undefined;

function activate(): void {
  unhook?.();
  const current = registrations.at(-1);
  unhook = current && hookRequire(current);
  announce();
}

function add(registration: Registration): () => void {
  registrations.push(registration);
  activate();
  return () => {
    if (registrations.includes(registration)) registrations.splice(registrations.indexOf(registration), 1);
    activate();
  };
}

// Loading this module is enough, so that `node --import` and `node -r` work.
const removeDefault = add(createRegistration());

/** Lets `require` and `import` load sheets as their names, with these options in place of the defaults. */
export function register(options?: RegisterOptions): () => void {
  const registration = createRegistration(options);
  registration.project();
  removeDefault();
  return add(registration);
}
