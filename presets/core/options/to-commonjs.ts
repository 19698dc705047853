import { digest } from '../base/hash';
import { lazyEsm } from '../base/loading';

type CreateJiti = typeof import('jiti').createJiti;

const jiti = lazyEsm<{ createJiti: CreateJiti }>('jiti');

/** Starts each request that was an `import`. The same file may call `require` too, which gives something else. */
export const IMPORT_MARK = /^import( default)?:/;

/** Ends the code of an ES module. A result from jiti's cache comes without a run of the plugin. */
const ES_MODULE = 'scoped-styles: ES module';

interface Program {
  node: { body: { type: string; source?: { value: string } | null; specifiers?: { type: string }[] }[] };
  addComment(place: 'trailing', text: string): void;
}

export function jitiFor(filename: string): ReturnType<CreateJiti> {
  return jiti().createJiti(filename, { interopDefault: false });
}

function markModule(program: Program): void {
  const { body } = program.node;
  if (body.some(({ type }) => /^Export\w+Declaration$/.test(type))) program.addComment('trailing', ES_MODULE);
  for (const { source, specifiers } of body) {
    const mark = specifiers?.[0]?.type === 'ImportDefaultSpecifier' ? 'import default:' : 'import:';
    if (source) source.value = mark + source.value;
  }
}

/** A user's script as the body of a CommonJS module, with each line in its place. */
export function toCommonJs(source: string, filename: string): { code: string; isEsModule: boolean } {
  const ts = /\.[cm]?tsx?$/i.test(filename);
  if (!ts && !/\b(import|export)\b/.test(source))
    return { code: source.replace(/^#!/, '//'), isEsModule: false };
  const code = jitiFor(filename).transform({
    // jiti's cache spares each process the loading of Babel. It goes by the text alone, so that must stand for the plugin too.
    source: `${source} // ${digest(String(markModule) + ES_MODULE)}`,
    filename,
    ts,
    retainLines: true,
    babel: { plugins: [{ visitor: { Program: markModule } }] },
  });
  // jiti reports a syntax error as a module that exports it.
  const failure = /^exports\.__JITI_ERROR__ = (.*)/.exec(code)?.[1];
  if (!failure) return { code, isEsModule: code.includes(`/*${ES_MODULE}*/`) };
  const { line, column, message } = JSON.parse(failure) as { line: number; column: number; message: string };
  throw Object.assign(new SyntaxError(message.trim()), { stack: `${filename}:${line}:${column + 1}` });
}
