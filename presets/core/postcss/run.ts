/** One run of the app's PostCSS. It takes and gives plain data, so that a worker can do it. */
import postcss, { type CssSyntaxError, type LazyResult, parse, type Parser, type Root } from 'postcss';
import { messageOf, type Place, StyleError } from '../base/errors';
import { type Input, Inputs, record } from '../files/inputs';
import { withHints } from '../files/user-code';
import type { PostcssSetup, Report } from '../project/project';
import { type Output, print } from '../syntax/print';
import { type ConfigRequest, loadConfig, loadPlugins, type Track } from './config';

export interface PostcssRequest extends ConfigRequest, Output {
  plugins?: PostcssSetup['plugins'];
  wantsMap: boolean;
}

export interface Processed extends Output {
  /** See `Evidence`. The rules are given by their places among all rules. */
  derived: string[];
  brought: number[];
  warnings: string[];
}

export interface PostcssResult {
  inputs: Input[];
  reports: Report[];
  /** A failure's place in the sheet is one in the request's CSS. */
  outcome: Processed | (Partial<Place> & { reason: string });
}

const CLASS = /(?<=\.)[\w-]+/g;

export async function runPostcss(
  request: PostcssRequest,
  inline?: PostcssSetup['inline'],
): Promise<PostcssResult> {
  const { root, sheet: from } = request;
  const inputs = new Inputs();
  const track: Track = (work) => record(inputs, work);
  let run: LazyResult | undefined;
  let outcome: PostcssResult['outcome'];
  try {
    const { plugins, parser = parse } = await loadConfig(request, track);
    const options = { from, to: from, map: false };
    const read = (typeof parser === 'function' ? parser : (parser.parse ?? parse)) as Parser<Root>;
    const tree = read(request.css, { from, map: { prev: false } });
    const before = outline(tree);
    const start = (): Promise<postcss.Result> => {
      const given = inline?.(from) ?? { plugins: request.plugins, folder: root };
      const more = loadPlugins(root, given.plugins, [root, given.folder]);
      return withHints(() => (run = postcss([...plugins, ...more]).process(tree, options)).async());
    };
    const result = await track(start);
    const after = result.root as Root;
    outcome = {
      ...print(
        after,
        request.wantsMap ? (input) => (input.css === request.css ? request.map : undefined) : undefined,
      ),
      ...compare(before, after, request.css),
      warnings: result.warnings().map(({ text, plugin }) => `${plugin}: ${text}`),
    };
  } catch (error) {
    outcome = describe(error);
  }
  const messages = (run as { result?: postcss.Result } | undefined)?.result?.messages ?? [];
  const reports = messages.map(({ type, file, dir, glob }) => ({ type, file, dir, glob }) as Report);
  return { inputs: inputs.list(), reports, outcome };
}

/** What stands at each offset of the text: a rule's classes, or `@tailwind`. */
function outline(tree: Root): Map<number | undefined, string[] | 'tailwind'> {
  const found = new Map<number | undefined, string[] | 'tailwind'>();
  tree.walk((node) => {
    const offset = node.source?.start?.offset;
    if (node.type === 'rule') found.set(offset, node.selector.match(CLASS) ?? []);
    else if (node.type === 'atrule' && node.name === 'tailwind') found.set(offset, 'tailwind');
  });
  return found;
}

/** What the places of rules tell, where the plugins have kept them. */
function compare(
  before: ReturnType<typeof outline>,
  after: Root,
  css: string,
): Pick<Processed, 'derived' | 'brought'> {
  const derived = new Set<string>();
  const brought: number[] = [];
  let count = 0;
  after.walkRules(({ source, selector }) => {
    const origin = source?.input.css === css ? before.get(source.start?.offset) : undefined;
    if (origin === 'tailwind') brought.push(count);
    else if (origin) {
      const spaced = (name: string): string => `-${name.replaceAll('_', '-')}-`;
      for (const name of selector.match(CLASS) ?? [])
        if (origin.some((written) => written !== name && spaced(name).includes(spaced(written))))
          derived.add(name);
    }
    count++;
  });
  return { derived: [...derived], brought };
}

function describe(error: unknown): Partial<Place> & { reason: string } {
  if (error instanceof StyleError) return { ...error.place, reason: error.reason };
  const { reason, plugin, file, line, column } = error as Partial<CssSyntaxError>;
  if (!reason) return { reason: `a PostCSS plugin failed: ${messageOf(error)}` };
  return { reason: plugin ? `${plugin}: ${reason}` : reason, file, line, column };
}
