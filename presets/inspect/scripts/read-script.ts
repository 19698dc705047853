import type { Project } from '../../core/project/project';
import type { ScriptLinks, Strings } from '../entries';
import { readLinks } from './read-links';
import { readStrings } from './read-strings';

export function readScript(project: Project, file: string): ScriptLinks & Strings {
  return Object.assign({}, readLinks(project, file), readStrings(project, file));
}
