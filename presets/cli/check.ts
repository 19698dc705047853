import { runAsync } from '../core/base/steps';
import { count } from '../core/base/words';
import type { Project } from '../core/project/project';
import { readIndex } from '../inspect/class-index';
import { findAll } from '../inspect/rules';
import { Findings } from './findings';
import { withProgress } from './terminal';

export async function check(project: Project, asJson: boolean): Promise<boolean> {
  const findings = new Findings(project.root);
  const index = await readIndex(project, withProgress);
  for (const finding of await runAsync(findAll(index))) findings.add(finding);
  if (asJson) console.log(JSON.stringify(findings, undefined, 2));
  else {
    findings.print(process.stdout);
    console.log(
      `${count(findings.count('error'), 'error')}, ${count(findings.count('warning'), 'warning')}.`,
    );
  }
  return findings.count('error') === 0;
}
