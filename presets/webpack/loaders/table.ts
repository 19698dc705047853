/** Gives the table of a scope. It is asked for under an empty script of this package, since Next takes any request for a sheet for CSS. */
import path from 'node:path';
import {
  type Importer,
  OWN_MODULES,
  type Project,
  recordAsync,
  relativePath,
  requestFor,
  scripts,
} from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { enterBuild } from './build-state';

export const TABLE_QUERY = '?scope-table=';

export function tableRequest(sheet: string, { project, file }: Importer): string {
  const subject = Buffer.from(relativePath(project.root, sheet)).toString('hex');
  return requestFor(path.dirname(file), OWN_MODULES.empty) + TABLE_QUERY + subject;
}

export default function tableLoader(this: Context<{ project: Project }>): void {
  const { project } = this.getOptions();
  const sheet = path.resolve(
    project.root,
    Buffer.from(this.resourceQuery.slice(TABLE_QUERY.length), 'hex').toString(),
  );
  finish(this, async () => ({
    code: await recordAsync(enterBuild(this, project), scripts().tableScript(project, sheet)),
  }));
}
