/** Names need to know the classes of other sheets. Compiling those is the job of the layer above. */
import type { Steps } from '../base/steps';
import type { Project } from '../project/project';

export interface Survey {
  /** What would get a name if the sheet were a module. */
  locals: string[];
  /** Those of them that are classes. */
  localClasses: string[];
  /** Every class in a selector. */
  classes: string[];
}

/** `undefined` for a sheet that does not compile alone, such as a partial. If it is imported, that reports why. */
export type Surveyor = (project: Project, file: string) => Steps<Survey | undefined>;
