/** What a host says as it starts, from the sources alone, so that a warm build says it too. */
import { formatPlace } from '../base/errors';
import { unrewrittenIn } from '../modules/unrewritten';
import { listSources } from '../names/sources';
import { warnOnce } from '../project/log';
import type { Project } from '../project/project';
import { adviseAdoption } from '../project/scope-globals';

export function adviseOnSources(project: Project): void {
  project.memo('advised', () => {
    adviseAdoption(project);
    const sources = listSources(project);
    for (const { message, ...place } of unrewrittenIn(project, sources))
      warnOnce(`${formatPlace(project.root, place)}: ${message}`);
  });
}
