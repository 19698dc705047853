import { requireIn } from '../base/loading';

/** The path of `request` as seen from the first of `folders` that has it. */
export function findPackage(request: string, ...folders: string[]): string | undefined {
  for (const folder of folders) {
    try {
      return requireIn(folder).resolve(request);
    } catch {
      continue;
    }
  }
  return undefined;
}
