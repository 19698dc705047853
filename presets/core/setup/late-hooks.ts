import { isPromise, runAsync, type Steps } from '../base/steps';
import type { Project } from '../project/project';

/**
 * Runs work whose `fetch` and `preprocess` may give promises. They are called from a compiler's importer, and Stylus's
 * cannot wait. So a compile that meets such a promise fails, and a new one gets the settled answer.
 */
export async function withLateHooks<T>(project: Project, work: (project: Project) => Steps<T>): Promise<T> {
  const { hooks } = project;
  if (!hooks.fetch && !hooks.preprocess) return runAsync(work(project));
  const pending: PromiseLike<unknown>[] = [];

  function remembering<R>(hook: (text: string, file: string) => R | Promise<R>): typeof hook {
    const answers = new Map<string, () => R | Promise<R>>();
    return (text, file) => {
      const key = `${file}\0${text}`;
      const known = answers.get(key);
      if (known) return known();
      const answer = hook(text, file);
      answers.set(key, () => answer);
      const fail = (error: unknown) => (): never => {
        throw error;
      };
      if (isPromise(answer))
        pending.push(
          answer.then(
            (value) => answers.set(key, () => value),
            (error: unknown) => answers.set(key, fail(error)),
          ),
        );
      return answer;
    };
  }

  const fetch = hooks.fetch && remembering(hooks.fetch);
  const preprocess = hooks.preprocess && remembering(hooks.preprocess);
  for (;;) {
    const result = runAsync(work(project.afresh({ ...hooks, fetch, preprocess })));
    await Promise.allSettled([result]);
    if (pending.length === 0) return result;
    await Promise.all(pending.splice(0));
  }
}
