import type { Debug, Debugger } from 'debug';
import { PREFIX } from '../base/errors';
import { memo } from '../base/lists';
import { lazy } from '../base/loading';
import { createOnce } from '../files/write';
import type { Project, Topic } from './project';

const RUN_MS = 60 * 60 * 1000;

const debug = lazy<Debug>('debug');
const channels = new Map<Topic, Debugger>();
const warned = new Set<string>();

/** Records a decision, for `scoped-styles explain` and for `DEBUG=scoped-styles:*`. */
export function trace(project: Project, topic: Topic, describe: () => string): void {
  project.onTrace?.(topic, describe());
  enabledChannel(topic)?.('%s', describe());
}

/** Whether anyone hears of the decisions about imports. */
export function isTraced(project: Project): boolean {
  return Boolean(project.onTrace ?? enabledChannel('import'));
}

function enabledChannel(topic: Topic): Debugger | undefined {
  // eslint-disable-next-line no-restricted-syntax -- It shapes no result.
  if (!process.env.DEBUG) return undefined;
  const channel = memo(channels, topic, () => debug()(`scoped-styles:${topic}`));
  return channel.enabled ? channel : undefined;
}

/** Prints on the console: a bundler's warning would fail Create React App's build wherever CI is set. */
export function warnOnce(message: string, project?: Project): void {
  if (warned.has(message)) return;
  warned.add(message);
  // Workers of one run have one parent. Its id may come again in a later run, so the time counts too.
  const run = `${process.ppid} ${Math.floor(Date.now() / RUN_MS)}`;
  const mark = project?.host.hasWorkers && project.diskCache.fileFor(`${run} ${message}`);
  if (mark && !createOnce(mark)) return;
  console.warn(`${PREFIX} ${message}`);
}
