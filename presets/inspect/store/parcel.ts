/** The index's entries as JSON text, for another thread or a later command. Each keeps its inputs, and counts only while they hold. */
import { memo } from '../../core/base/lists';
import type { Entry } from '../../core/files/cache';
import { type Input, REPORTED, SHORT_NAMES, THIS_RUN } from '../../core/files/inputs';
import { adoptDigests, type Digest, digestsOf } from '../../core/files/probes';
import type { Project } from '../../core/project/project';
import type { ScriptLinks, SheetImport, Strings, Use } from '../entries';
import { enterNames } from '../sheets/read-sheet';
import type { SheetData } from '../sheets/sheet-data';

/** A key of the project's cache is `inspect`, one of these and a file. */
type Kind = 'links' | 'strings' | 'global' | 'module' | 'scoped';

interface Parcel {
  inputs: Input[];
  digests: Digest[];
  entries: [kind: Kind, file: string, inputs: number[], value: unknown][];
}

export type Key = [kind: Kind, file: string];

/** Most of a parcel is uses. */
type PackedUse = [string, number, number, Use['way'], number, ...unknown[]];
type PackedLinks = Omit<ScriptLinks, 'imports'> & {
  imports: (Omit<SheetImport, 'lookups'> & { lookups: PackedUse[] })[];
};
type PackedStrings = [PackedUse[], Strings['openAt'] | null, [string, string | null][], string[]];

const FOR_ONE_RUN = new Set([THIS_RUN, REPORTED, SHORT_NAMES]);

const keyOf = ([kind, file]: Key): string => `inspect ${kind} ${file}`;

export function keysOfScript(file: string): Key[] {
  return [
    ['links', file],
    ['strings', file],
  ];
}

/** The entries that this pass has used, and that may outlive it. */
export function lastingEntries({ cache }: Project, keys: Key[]): [Key, Entry<unknown>][] {
  return keys.flatMap((key): [Key, Entry<unknown>][] => {
    const entry = cache.current(keyOf(key));
    return entry && !entry.inputs.some((input) => FOR_ONE_RUN.has(input)) ? [[key, entry]] : [];
  });
}

export function pack(entries: [Key, Entry<unknown>][]): string {
  const places = new Map<Input, number>();
  const packed = entries.map(([[kind, file], { inputs, value }]): Parcel['entries'][number] => [
    kind,
    file,
    inputs.map((input) => memo(places, input, () => places.size)),
    packValue(kind, value),
  ]);
  const inputs = [...places.keys()];
  return JSON.stringify({ inputs, digests: digestsOf(inputs), entries: packed } satisfies Parcel);
}

/** Offers the entries to the project's cache, and gives their values by their keys. */
export function unpack(project: Project, text: string): [Key, unknown][] {
  const { inputs, digests, entries } = JSON.parse(text) as Parcel;
  adoptDigests(inputs, digests);
  return entries.map(([kind, file, places, packed]) => {
    const value = unpackValue(kind, file, packed);
    project.cache.offer(keyOf([kind, file]), { value, inputs: places.map((at) => inputs[at] as Input) });
    if (kind === 'module') enterNames(project, value as SheetData);
    return [[kind, file], value];
  });
}

function packValue(kind: Kind, value: unknown): unknown {
  if (kind === 'strings') {
    const { uses, openAt = null, requests, sheetNames } = value as Strings;
    return [uses.map(packUse), openAt, [...requests], sheetNames];
  }
  if (kind !== 'links') return value;
  const links = value as ScriptLinks;
  return {
    ...links,
    imports: links.imports.map((each) => ({ ...each, lookups: each.lookups.map(packUse) })),
  };
}

function unpackValue(kind: Kind, file: string, value: unknown): unknown {
  const usesOf = (uses: PackedUse[]): Use[] => uses.map((use) => unpackUse(file, use));
  if (kind === 'strings') {
    const [uses, openAt, requests, sheetNames] = value as PackedStrings;
    return {
      uses: usesOf(uses),
      openAt: openAt ?? undefined,
      requests: new Map(requests.map(([request, target]) => [request, target ?? undefined])),
      sheetNames,
    } satisfies Strings;
  }
  if (kind === 'links')
    for (const each of (value as PackedLinks).imports) Object.assign(each, { lookups: usesOf(each.lookups) });
  return value;
}

function packUse({ word, place, way, isSure, form, neighbours, receivers, route, taker }: Use): PackedUse {
  const rest = [form, neighbours, receivers, route, taker];
  while (rest.length > 0 && rest.at(-1) === undefined) rest.pop();
  return [word, place.line, place.column, way, Number(isSure), ...rest];
}

function unpackUse(file: string, use: PackedUse): Use {
  return {
    word: use[0],
    place: { file, line: use[1], column: use[2] },
    way: use[3],
    isSure: use[4] === 1,
    form: use[5] ?? undefined,
    neighbours: use[6] ?? undefined,
    receivers: use[7] ?? undefined,
    route: use[8] ?? undefined,
    taker: use[9] ?? undefined,
  } as Use;
}
