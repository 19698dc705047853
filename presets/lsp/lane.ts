/**
 * One worker process of a project, which takes one request at a time. A config, a plugin or a sheet may print, exit or
 * never end, and none of that reaches the server.
 */
import { type ChildProcess, fork } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import type { CancellationToken } from 'vscode-languageserver';
import type { Answer, Method, Question, Report, Request } from './messages';

/** How long a worker may be silent, which is how long one sheet may take. */
const PATIENCE_MS = 20_000;

export interface LaneSetup {
  folder: string;
  /** Set for the lane that reads the whole project, so that the other gets the processor first. */
  isPatient?: boolean;
  /** The sheets that have ended a worker of this project. */
  refused: Map<string, string>;
  texts(): Map<string, string>;
  log(text: string): void;
  onStale(): void;
}

type Outcome = { answer: unknown } | { error: string } | { ended: string; sheet: string | null };

export class Lane {
  private worker?: { child: ChildProcess; texts: Map<string, string> };
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly setup: LaneSetup) {}

  /** It is answered for the texts as they are now, however long it waits. */
  ask<M extends Method>(method: M, question: Question, token?: CancellationToken): Promise<Answer<M> | null> {
    const { refused } = this.setup;
    const texts = this.setup.texts();
    const run = async (): Promise<Answer<M> | null> => {
      if (this.isClosed || token?.isCancellationRequested) return null;
      const outcome = await this.exchange(method, question, texts);
      if ('answer' in outcome) return outcome.answer as Answer<M>;
      if ('error' in outcome) throw new Error(outcome.error);
      if (this.isClosed) return null;
      if (!outcome.sheet || refused.has(outcome.sheet))
        throw new Error(`reading this project ${outcome.ended}. Look for the cause in its config files.`);
      refused.set(
        outcome.sheet,
        `compiling this sheet ${outcome.ended}. Look for a loop without an end, or a plugin that exits.`,
      );
      return run();
    };
    const answer = this.queue.then(run);
    this.queue = answer.catch(() => {});
    return answer;
  }

  close(): void {
    this.isClosed = true;
    this.worker?.child.kill('SIGKILL');
  }

  private exchange(method: Method, question: Question, texts: Map<string, string>): Promise<Outcome> {
    const worker = (this.worker ??= { child: this.start(), texts: new Map() });
    const { child, texts: sent } = worker;
    const files = [...new Set([...sent.keys(), ...texts.keys()])].filter(
      (file) => sent.get(file) !== texts.get(file),
    );
    worker.texts = texts;
    const request: Request = {
      method,
      question,
      texts: files.map((file) => [file, texts.get(file) ?? null]),
      refused: [...this.setup.refused],
    };
    return new Promise((resolve) => {
      let sheet: string | null = null;
      const finish = (outcome: Outcome): void => {
        clearTimeout(timer);
        child.off('message', hear).off('exit', onEnd).off('error', onEnd);
        resolve(outcome);
      };
      const end = (ended: string): void => {
        child.kill('SIGKILL');
        this.worker = undefined;
        finish({ ended, sheet });
      };
      const onEnd = (): void => end('ended its process');
      const timer = setTimeout(() => end(`took more than ${PATIENCE_MS / 1000} seconds`), PATIENCE_MS);
      const hear = (report: Report): void => {
        if ('answer' in report || 'error' in report) return finish(report);
        if (!('workingOn' in report)) return;
        sheet = report.workingOn;
        timer.refresh();
      };
      child.on('message', hear).on('exit', onEnd).on('error', onEnd).send(request);
    });
  }

  private start(): ChildProcess {
    const { folder, isPatient, log, onStale } = this.setup;
    // Plugins look for their own config in the working folder, as they do under `check`.
    const child = fork(path.join(__dirname, 'worker.js'), {
      cwd: folder,
      execArgv: [],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (text) => log(String(text).trimEnd()));
    child.on('message', (report: Report) => 'isStale' in report && onStale());
    const forget = (): void => void (this.worker?.child === child && (this.worker = undefined));
    child.on('exit', forget).on('error', forget);
    try {
      if (isPatient && child.pid) os.setPriority(child.pid, os.constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It only answers a little later then.
    }
    return child;
  }
}
