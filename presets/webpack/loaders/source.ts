/** Runs first on a sheet: decodes it, and prepares it for its compiler. */
import fs from 'node:fs';
import { decode, isUtf16, noteLoaderFunctions, runAsync, sheets } from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { enterBuild, readerFor, type SheetOptions } from './build-state';

export interface SourceOptions extends SheetOptions {
  /** How far to go. A host's own compiler gets the text as written; style-resources-loader injects when it follows. */
  until: 'decode' | 'read' | 'inject';
}

export const raw = true;

export default function sourceLoader(this: Context<SourceOptions>, given: Buffer, map?: object): void {
  const options = this.getOptions();
  // An earlier loader, such as Create React App's source-map-loader, may have read UTF-16 as UTF-8.
  const content = given.toString('utf8', 0, 3) === '\ufffd' ? fs.readFileSync(this.resourcePath) : given;
  noteLoaderFunctions(options.project, enterBuild(this, options.project));
  finish(this, async () => {
    if (options.until === 'decode') {
      return {
        code: isUtf16(content) ? decode(content, this.resourcePath, options.project.root) : content,
        map,
      };
    }
    const reader = readerFor(this, options);
    const { readSource, prepareSource } = sheets();
    const text = readSource(reader, content);
    return {
      code:
        options.until === 'inject' ? await runAsync(reader.trackSteps(prepareSource(reader, text))) : text,
    };
  });
}
