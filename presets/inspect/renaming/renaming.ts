import { formatPlace, type Place, StyleError } from '../../core/base/errors';
import { readText } from '../../core/files/text';
import type { ClassIndex } from '../class-index';
import type { Edit } from '../editing/edits';
import { sheetBehind } from '../editing/subject';
import type { Definition } from '../entries';

/** One class on its way to a new name. */
export class Renaming {
  readonly name: string;
  /** The classes whose names are built from the same text, as with `&-item`, each with its new name. */
  readonly followers = new Map<Renaming, string>();

  constructor(
    readonly index: ClassIndex,
    readonly definitions: Definition[],
    private readonly found = new Map<string, Map<number, Edit>>(),
  ) {
    this.name = definitions[0]?.name ?? '';
  }

  /** The name, and the keys under which modules export it. */
  get spellings(): string[] {
    const keys = this.definitions.flatMap((definition) => [...sheetBehind(this.index, definition).keys]);
    return [...new Set([this.name, ...keys.flatMap(([key, name]) => (name === this.name ? [key] : []))])];
  }

  /** Another class, whose edits go with these. */
  beside(definitions: Definition[]): Renaming {
    return new Renaming(this.index, definitions, this.found);
  }

  textOf(file: string): string {
    return readText(file, this.index.project.root);
  }

  edit(file: string, edit: Edit): void {
    this.found.set(file, (this.found.get(file) ?? new Map<number, Edit>()).set(edit.start, edit));
  }

  edits(): Map<string, Edit[]> {
    return new Map(Array.from(this.found, ([file, edits]) => [file, [...edits.values()]]));
  }

  refusal(reason: string, place?: Place): StyleError {
    const where = place ? `${formatPlace(this.index.project.root, place)}: ` : '';
    return new StyleError(`${where}cannot rename "${this.name}": ${reason}`);
  }
}
