/** The process behind a lane. Its working folder is the project's. */
import { messageOf, StyleError } from '../core/base/errors';
import { poll } from '../core/base/poll';
import { complete } from './answers/completion';
import { check, checkNear, fix } from './answers/findings';
import { hover } from './answers/hover';
import { define, defineNear, refer } from './answers/navigation';
import { prepareRename, rename } from './answers/rename';
import { Reading } from './answers/reading';
import type { Answer, Method, Question, Report, Request } from './messages';

const ANSWERS: { [M in Method]: (reading: Reading, question: Question) => Promise<Answer<M>> } = {
  warm: (reading, { file }) => reading.warm(file),
  complete,
  hover,
  defineNear,
  define,
  refer,
  prepareRename,
  rename,
  fix,
  checkNear,
  check,
};

const report = (message: Report): void => void process.send?.(message, undefined, undefined, () => {});
const reading = new Reading(process.cwd(), (workingOn) => report({ workingOn }));
let isBusy = false;

process.on('message', (request: Request) => {
  isBusy = true;
  void answer(request).then((outcome) => {
    isBusy = false;
    report(outcome);
  });
});
process.on('disconnect', () => process.exit());
// Many editors report no change on disk, and none that is outside their folder.
poll(() => !isBusy && reading.isStale() && report({ isStale: true }));

async function answer({ method, question, texts, refused }: Request): Promise<Report> {
  try {
    reading.update(texts, new Map(refused));
    return { answer: await ANSWERS[method](reading, question) };
  } catch (error) {
    if (!(error instanceof StyleError)) console.error(error);
    return { error: messageOf(error) };
  }
}
