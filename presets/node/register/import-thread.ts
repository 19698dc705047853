import type { LoadHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';

/** With `parent` it asks for a URL, and without for a module's source. */
export interface Question {
  specifier: string;
  parent?: string;
}

export interface Answer {
  id: number;
  text?: string;
  error?: string;
}

/** What cannot be a sheet is not asked about: the other thread may be blocked, waiting for this one. */
const MAY_BE_SHEET = /\.\w*(css|ss|styl|stylus)(\?.*)?$/i;

const waiting = new Map<number, (answer: Answer) => void>();
let port: MessagePort;
let asked = 0;

export function initialize(given: MessagePort): void {
  port = given;
  port.on('message', (answer: Answer) => waiting.get(answer.id)?.(answer));
}

async function ask(question: Question): Promise<string | undefined> {
  if (!MAY_BE_SHEET.test(question.specifier)) return undefined;
  const id = asked++;
  port.postMessage({ id, ...question });
  const { text, error } = await new Promise<Answer>((answered) => waiting.set(id, answered));
  waiting.delete(id);
  if (error) throw new Error(error);
  return text;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const url = await ask({ specifier, parent: context.parentURL ?? '' });
  return url ? { url, shortCircuit: true } : next(specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const source = await ask({ specifier: url });
  return source ? { source, format: 'module', shortCircuit: true } : next(url, context);
};
