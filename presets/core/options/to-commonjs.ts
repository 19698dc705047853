import { lazyEsm } from '../base/loading';

type CreateJiti = typeof import('jiti').createJiti;

const jiti = lazyEsm<{ createJiti: CreateJiti }>('jiti');

/** Starts each request that was an `import`. The same file may call `require` too, which gives something else. */
export const IMPORT_MARK = /^import( default)?:/;

interface Statement {
  type: string;
  source?: { value: string } | null;
  specifiers?: { type: string }[];
}

export function jitiFor(filename: string): ReturnType<CreateJiti> {
  return jiti().createJiti(filename, { interopDefault: false, fsCache: false });
}

/** A user's script as the body of a CommonJS module, with each line in its place. */
export function toCommonJs(source: string, filename: string): { code: string; isEsModule: boolean } {
  const ts = /\.[cm]?tsx?$/i.test(filename);
  let isEsModule = false;
  if (!ts && !/\b(import|export)\b/.test(source)) return { code: source.replace(/^#!/, '//'), isEsModule };
  const Program = ({ node }: { node: { body: Statement[] } }): void => {
    isEsModule = node.body.some(({ type }) => /^Export\w+Declaration$/.test(type));
    for (const { source: request, specifiers } of node.body) {
      const mark = specifiers?.[0]?.type === 'ImportDefaultSpecifier' ? 'import default:' : 'import:';
      if (request) request.value = mark + request.value;
    }
  };
  const babel = { plugins: [{ visitor: { Program } }] };
  const code = jitiFor(filename).transform({ source, filename, ts, retainLines: true, babel });
  // jiti reports a syntax error as a module that exports it.
  const failure = /^exports\.__JITI_ERROR__ = (.*)/.exec(code)?.[1];
  if (!failure) return { code, isEsModule };
  const { line, column, message } = JSON.parse(failure) as { line: number; column: number; message: string };
  throw Object.assign(new SyntaxError(message.trim()), { stack: `${filename}:${line}:${column + 1}` });
}
