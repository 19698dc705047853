/** `vi.mock('./a.less')` means that sheet however it is imported, and an import may have a mark of the preset's by now. */
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { lazyEsm, SCOPE_QUERY, SHEET, SHEET_MENTION } from '../../core';
import { pipelineOf } from '../pipeline';
import { SCRIPT_ID } from '../scripts';

const magic = lazyEsm<typeof import('magic-string')>('magic-string');

const MOCK = /\b(?:vi|vitest)\s*\.\s*(?:mock|unmock|doMock|doUnmock)\s*\(/;

interface Node {
  type?: string;
  start: number;
  end: number;
  value?: unknown;
  source?: Node;
  expression?: Node & { arguments?: Node[] };
}

/** Repeats each such call for each mark. It runs before Vitest moves the calls to the top. */
export function mocksPlugin(): Plugin {
  return {
    name: 'scoped-styles:mocks',
    apply: 'serve',
    transform: {
      filter: { id: SCRIPT_ID, code: MOCK },
      handler(code) {
        const { project, showsCss } = pipelineOf(this.environment);
        if (!showsCss || !SHEET_MENTION.test(code)) return undefined;
        const { moduleQuery, scope } = project.settings;
        const edits: [at: number, text: string][] = [];
        function visit(node: Node): void {
          const [given] = (node.type === 'ExpressionStatement' && node.expression?.arguments) || [];
          const request = String((given?.source ?? given)?.value).replace(/\?.*/, '');
          if (given && SHEET.test(request) && MOCK.exec(code.slice(node.start, given.start))?.index === 0) {
            const marks = project.isModuleByName(request)
              ? []
              : [moduleQuery, ...(scope ? [SCOPE_QUERY] : [])];
            const callWith = (query: string): string =>
              `;${code.slice(node.start, given.start)}${JSON.stringify(request + query)}${code.slice(given.end, node.end)}`;
            edits.push([node.end, marks.map((mark) => callWith(`?${mark}`)).join('')]);
          } else
            for (const child of Object.values(node))
              if (child && typeof child === 'object') visit(child as Node);
        }
        visit(this.parse(code));
        const text = new (magic().default)(code);
        for (const [at, added] of edits) text.appendLeft(at, added);
        return edits.length > 0
          ? { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() }
          : undefined;
      },
    },
  };
}
