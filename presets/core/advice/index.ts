/** What a host says as it starts, from the sources alone, so that a warm build says it too. */
import { formatPlace } from '../base/errors';
import { lazy } from '../base/loading';
import { unrewrittenIn } from './unrewritten';
import { listSources } from '../names/sources';
import { warnOnce } from '../project/log';
import type { Project } from '../project/project';
import { adviseAdoption } from '../project/scope-globals';
import { libraryAdvice } from './library';

// It loads PostCSS.
const layers = lazy<typeof import('./layers')>('./layers', require);

export function adviseOnSources(project: Project): void {
  project.memo('advised', () => {
    adviseAdoption(project);
    const sources = listSources(project);
    const forLayers = project.settings.layers.length > 0 ? layers().layerAdvice(project, sources) : [];
    for (const { message, ...place } of [...unrewrittenIn(project, sources), ...forLayers])
      warnOnce(`${formatPlace(project.root, place)}: ${message}`);
    const forLibrary = libraryAdvice(project, sources);
    if (forLibrary) warnOnce(forLibrary);
  });
}
