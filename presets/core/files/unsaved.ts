/** An editor's texts, which stand in for their files in each read and look-up of this process. */
import { digest } from '../base/hash';

export interface Unsaved {
  bytes: Buffer;
  /** As for a file with these bytes, so that opening one outdates nothing. */
  answer: string;
}

const texts = new Map<string, Unsaved>();
const programs = new Set<string>();

/** Without a text, the file on disk counts again. */
export function setUnsaved(file: string, text: string | undefined): void {
  if (text === undefined || programs.has(file)) return void texts.delete(file);
  const bytes = Buffer.from(text);
  texts.set(file, { bytes, answer: digest(bytes, 16) });
}

export function unsavedOf(file: string): Unsaved | undefined {
  return texts.get(file);
}

export function unsavedFiles(): Iterable<string> {
  return texts.keys();
}

/** For code that is about to be run. Half-typed, it could do what its author never meant. */
export function readOnlyAsSaved(file: string): void {
  programs.add(file);
  texts.delete(file);
}
