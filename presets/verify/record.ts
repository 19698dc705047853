import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as v from 'valibot';
import { messageOf, StyleError } from '../core/base/errors';
import { createOnce, readOwn, writeWhole } from '../core/files/write';
import type { PageLooks } from './look';

const VERSION = 1;
const FOLDER = '.scoped-styles';
const RECORD = 'record.json';
const SAVE_AGAIN = 'Run "scoped-styles verify --save" on the app as it was before your change.';

const Schema = v.object({
  version: v.literal(VERSION),
  /** What each page's clock starts at. */
  time: v.pipe(v.number(), v.minValue(0), v.maxValue(8e15)),
  browser: v.string(),
  /** The flags that change what a page shows. */
  flags: v.array(v.string()),
  /** The route of the target's own address. */
  first: v.string(),
  /** `looks` is packed, so that only one page at a time is whole in memory. */
  pages: v.pipe(
    v.array(
      v.object({ route: v.pipe(v.string(), v.startsWith('/')), isLink: v.boolean(), looks: v.string() }),
    ),
    v.nonEmpty(),
  ),
});

export type SiteRecord = Omit<v.InferOutput<typeof Schema>, 'version'>;

export function pack(page: PageLooks): string {
  return gzipSync(JSON.stringify(page), { level: 3 }).toString('base64');
}

const inflate = (packed: string): Buffer => gunzipSync(Buffer.from(packed, 'base64'));

export function unpack(packed: string): PageLooks {
  return JSON.parse(inflate(packed).toString()) as PageLooks;
}

export function readRecord(root: string): SiteRecord {
  const file = path.join(root, FOLDER, RECORD);
  const refuse = (reason: string, cause?: unknown): StyleError =>
    new StyleError(reason, { root, file }, { cause });
  const text = readOwn(file);
  if (text === undefined) throw refuse(`there is no record to compare with. ${SAVE_AGAIN}`);
  try {
    const data = JSON.parse(text) as { version?: unknown };
    if (typeof data.version === 'number' && data.version > VERSION)
      throw refuse(
        `this record has version ${data.version}, and this release reads version ${VERSION}. Upgrade scoped-style-presets, or record the pages again with --save.`,
      );
    const record = v.parse(Schema, data);
    // gzip's checksum finds any damage inside a page.
    for (const { looks } of record.pages) inflate(looks);
    return record;
  } catch (error) {
    throw error instanceof StyleError ? error : refuse(`this record is broken. ${SAVE_AGAIN}`, error);
  }
}

export function writeRecord(root: string, record: SiteRecord): string {
  return writeOutput(root, RECORD, JSON.stringify({ version: VERSION, ...record }));
}

/** Gives the file's path. */
export function writeOutput(root: string, name: string, content: string): string {
  const file = path.join(root, FOLDER, name);
  try {
    createOnce(path.join(root, FOLDER, '.gitignore'), '*\n');
    writeWhole(file, content);
    return file;
  } catch (cause) {
    const reason = `this cannot be written (${messageOf(cause)}). Make ${FOLDER} a folder that you may write to.`;
    throw new StyleError(reason, { root, file }, { cause });
  }
}

/** An earlier report would be taken for the result of this run. */
export function removeOutput(root: string, name: string): void {
  fs.rmSync(path.join(root, FOLDER, name), { force: true });
}
