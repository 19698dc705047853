/** What a host does with scripts. */
export { tableScript } from './folder-scope';
export { idleScripts, scriptMarks } from './idle';
export { reachableFrom } from './reachable';
export { transform } from './transform';
