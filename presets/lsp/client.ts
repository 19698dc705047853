/** Fits answers to what the editor has said it takes. */
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type Command,
  MarkupKind,
  type WorkspaceEdit,
} from 'vscode-languageserver';

/** The server's one command, whose argument is an edit. */
export const APPLY = 'scoped-styles.apply';
const TOGETHER = 'together';

export function takesMarkdown({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true;
}

export function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

/** Kinds form a tree, whose root is the empty one. */
export function wantsQuickFixes(only: string[] | undefined): boolean {
  return !only || only.some((kind) => kind === CodeActionKind.Empty || kind === CodeActionKind.QuickFix);
}

export function asCommand({ title, edit }: CodeAction): Command {
  return { title, command: APPLY, arguments: [edit] };
}

/** The same edit, which the editor shows with `label` before it makes it. `undefined` if it cannot. */
export function toConfirm(
  { workspace }: ClientCapabilities,
  { changes = {} }: WorkspaceEdit,
  label: string,
): WorkspaceEdit | undefined {
  if (!workspace?.workspaceEdit?.changeAnnotationSupport || !workspace.workspaceEdit.documentChanges)
    return undefined;
  return {
    changeAnnotations: { [TOGETHER]: { label, needsConfirmation: true } },
    documentChanges: Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits: edits.map((edit) => ({ ...edit, annotationId: TOGETHER })),
    })),
  };
}
