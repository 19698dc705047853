/** Runs first on a sheet: decodes it, and prepares it for its compiler. */
import fs from 'node:fs';
import { relativePath } from '../../core/base/paths';
import { runAsync } from '../../core/base/steps';
import { prepareSource } from '../../core/compile';
import { compilerOf } from '../../core/compile/registry';
import { note, record, THIS_RUN } from '../../core/files/inputs';
import { decode, isUtf16 } from '../../core/files/text';
import { findUnportable } from '../../core/options/portable';
import { trace } from '../../core/project/log';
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
  const { modules, cssLoader } = options.project.settings;
  // css-loader may call these functions.
  if (findUnportable([modules, cssLoader])) record(enterBuild(this, options.project), () => note([THIS_RUN]));
  finish(this, async () => {
    if (options.until === 'decode') {
      return {
        code: isUtf16(content) ? decode(content, this.resourcePath, options.project.root) : content,
        map,
      };
    }
    const reader = readerFor(this, options);
    // Their loaders would report a missing compiler with a stack of requires.
    compilerOf(reader.family)?.checkInstalled(reader);
    trace(options.project, 'compile', () => relativePath(options.project.root, reader.file));
    const text = reader.track(() => reader.read(reader.file, content));
    return {
      code:
        options.until === 'inject' ? await runAsync(reader.trackSteps(prepareSource(reader, text))) : text,
    };
  });
}
