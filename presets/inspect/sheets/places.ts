/** Leads from a name in a sheet's CSS to where the user wrote it. */
import { type TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import type { Place } from '../../core/base/errors';
import { isIndented } from '../../core/base/languages';
import { countBelow, Lines, placer } from '../../core/base/lines';
import { addTo, distinctBy, memo } from '../../core/base/lists';
import { escapeRegExp } from '../../core/base/paths';
import { readText } from '../../core/files/text';
import { mask } from '../../core/syntax/masked-text';
import type { Output } from '../../core/syntax/print';
import { unescapeName } from '../../core/syntax/selectors';
import { tracer } from '../../core/syntax/source-maps';

/** `.name` or `&-suffix`. Before a bracket or a semicolon it is a mixin's. */
const WRITTEN = /[.&]((?:[\w\-\xa1-\uffff]|\\.)+)(?![\w\-\xa1-\uffff\\]|[ \t]*[(;])/g;

/** The text of a sheet or a partial. */
class Source {
  readonly lines: Lines;
  readonly placeAt: (offset: number) => Required<Place>;
  /** The offsets of each `.name` and `&-suffix`. */
  private readonly written = new Map<string, number[]>();

  constructor(
    private readonly file: string,
    readonly text: string,
  ) {
    this.lines = new Lines(text);
    this.placeAt = placer(file, text);
    for (const { 0: token, index } of text.matchAll(WRITTEN)) {
      addTo(this.written, unescapeName(token), token.startsWith('.') ? index + 1 : index);
    }
  }

  /** Where a class is written in the selector at `start`, or else in a rule around it. One that a loop builds is not. */
  offsetsOf(name: string, start: number): number[] {
    const tokens = [`.${name}`, ...[...name].map((_letter, at) => `&${name.slice(at + 1)}`)];
    const lists = tokens.map((token) => this.written.get(token) ?? []);
    const end = this.endOfSelector(start);
    const within = lists.flatMap((list) => list.slice(countBelow(list, start), countBelow(list, end)));
    if (within.length > 0) return within;
    const before = lists.flatMap((list) => list[countBelow(list, start) - 1] ?? []);
    return [before.length > 0 ? Math.max(...before) : start];
  }

  private endOfSelector(start: number): number {
    const [, indent] = this.lines.positionOf(start);
    const end = isIndented(this.file)
      ? new RegExp(`\\n[ \\t]{${indent + 1},}\\S|\\s\\{\\s|$`, 'g')
      : /(?<![#@])\{|;|$/g;
    end.lastIndex = start;
    return end.exec(this.text)?.index ?? start;
  }
}

export class Places {
  private sources?: Map<string, Source>;
  private traced?: TraceMap;
  private printed?: Lines;

  constructor(
    private readonly root: string,
    private readonly file: string,
    private readonly output: Output,
  ) {}

  /** The sheet, and the partials that gave it rules. */
  files(): string[] {
    return [this.file, ...(this.output.map?.sources ?? [])];
  }

  /** `rules` are the offsets in the CSS of the rules that have the class. */
  ofClass(name: string, rules: number[]): Required<Place>[] {
    const places = rules.flatMap((rule) => {
      const [source, start] = this.originOf(rule);
      return source.offsetsOf(name, start).map(source.placeAt);
    });
    return distinctBy(places);
  }

  /** For an id, keyframes or a value. `final` is what it became in the CSS. */
  ofOther(written: string, final = ''): Required<Place> {
    const inCss = final ? find(this.output.css, '[.#]|keyframes\\s+', final.split(' ')[0] ?? '') : -1;
    if (inCss < 0) {
      const own = this.sourceOf(this.file);
      return own.placeAt(Math.max(0, find(own.text, '^|[^\\w$@-]', written)));
    }
    const [{ text, placeAt }, start] = this.originOf(inCss);
    const exact = find(text, '[.#\\s]', written, start);
    return placeAt(exact >= 0 && !/[{;}]/.test(text.slice(start, exact)) ? exact : start);
  }

  /** The start of the rule that is at this offset of the CSS. */
  ofRule(offset: number): Required<Place> {
    const [source, start] = this.originOf(offset);
    return source.placeAt(start);
  }

  private originOf(offset: number): [Source, number] {
    const { css, map } = this.output;
    const position = (this.printed ??= new Lines(css)).positionOf(offset);
    const [, index = -1, line = 0, column = 0] = map
      ? (traceSegment((this.traced ??= tracer(map)), ...position) ?? [])
      : [0, -1, ...position];
    const source = this.sourceOf(map?.sources[index] ?? this.file);
    return [source, source.lines.offsetOf(line, column)];
  }

  private sourceOf(file: string): Source {
    const { map } = this.output;
    const textOf = (): string =>
      map?.sourcesContent?.[map.sources.indexOf(file)] ?? readText(file, this.root);
    return memo((this.sources ??= new Map<string, Source>()), file, () => new Source(file, mask(textOf())));
  }
}

function find(text: string, before: string, name: string, from = 0): number {
  const pattern = new RegExp(`(?<=${before})${escapeRegExp(name)}(?![\\w-])`, 'g');
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? -1;
}
