/** The language server. It only keeps the editor's texts and routes requests: each project is read in processes of its own. */
import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { messageOf } from '../core/base/errors';
import { SCRIPT, SCRIPT_EXTENSIONS, SHEET_EXTENSIONS } from '../core/base/languages';
import { PACKAGE } from '../core/base/own-package';
import { APPLY, asCommand, takesLiterals, takesMarkdown, toConfirm, wantsQuickFixes } from './client';
import { Documents } from './documents';
import type { Answer, Method, Question } from './messages';
import { Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', "'", '`', ' ', '.', ':'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: true,
};
const WATCHED = `**/*.{${[...SCRIPT_EXTENSIONS, ...SHEET_EXTENSIONS, 'json', 'html']}}`;

export function serve(): void {
  const connection = createConnection();
  const documents = new Documents(connection);
  const workspace = new Workspace(connection, documents);
  let client: ClientCapabilities = {};
  let isShutDown = false;

  type Params = { textDocument: { uri: string } } & Omit<Question, 'file'>;

  /** `null` for a file of no project. */
  async function ask<M extends Method>(
    lane: 'quick' | 'whole',
    method: M,
    { textDocument: { uri }, ...rest }: Params,
    token: CancellationToken,
  ): Promise<Answer<M> | null> {
    const file = documents.fileOf(uri);
    const lanes = file && workspace.lanesFor(file);
    if (!lanes) return null;
    try {
      return documents.outward(
        uri,
        await lanes[lane].ask(method, documents.inward(uri, { ...rest, file }), token),
      );
    } finally {
      if (lane === 'whole' && method !== 'fix') workspace.recheck();
    }
  }

  /** After `shutdown`, the protocol allows only `exit`. */
  const untilShutdown =
    <P, R>(handler: (params: P, token: CancellationToken) => R) =>
    (params: P, token: CancellationToken): R => {
      if (isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
      return handler(params, token);
    };

  /** These are asked for all the time, and the findings already say what is broken. */
  const quietly = <T>(answer: Promise<T>): Promise<T | null> =>
    answer.catch((error: unknown) => (connection.console.warn(messageOf(error)), null));
  const loudly = <T>(answer: Promise<T>): Promise<T> =>
    answer.catch((error: unknown) =>
      Promise.reject(new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error))),
    );

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    const roots = workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ''];
    workspace.roots = roots.flatMap((uri) => documents.fileOf(uri) ?? []);
    const renameProvider = client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true;
    const forFixes = takesLiterals(client)
      ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } }
      : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY] } };
    return { capabilities: { ...CAPABILITIES, renameProvider, ...forFixes }, serverInfo: { name: PACKAGE } };
  });
  connection.onInitialized(() => {
    const watchers = [{ globPattern: WATCHED }];
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      void quietly(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.noticeDisk(changes.flatMap(({ uri }) => documents.fileOf(uri) ?? [])),
  );

  connection.onCompletion(untilShutdown((params, token) => quietly(ask('quick', 'complete', params, token))));
  connection.onHover(
    untilShutdown((params, token) =>
      quietly(ask('quick', 'hover', { ...params, takesMarkdown: takesMarkdown(client) }, token)),
    ),
  );
  connection.onDefinition(
    untilShutdown(async (params, token) => {
      const isScript = SCRIPT.test(documents.fileOf(params.textDocument.uri) ?? '');
      const near = isScript ? await quietly(ask('quick', 'defineNear', params, token)) : undefined;
      return near === null || near?.length ? near : quietly(ask('whole', 'define', params, token));
    }),
  );
  connection.onReferences(
    untilShutdown(({ context, ...params }, token) =>
      loudly(ask('whole', 'refer', { ...params, withDefinitions: context?.includeDeclaration }, token)),
    ),
  );
  connection.onPrepareRename(
    untilShutdown((params, token) => loudly(ask('whole', 'prepareRename', params, token))),
  );
  connection.onRenameRequest(
    untilShutdown(async (params, token) => {
      const { edits } = documents;
      const { edit = null, notice } = (await loudly(ask('whole', 'rename', params, token))) ?? {};
      if (edits !== documents.edits)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'A file has changed meanwhile. Rename again.');
      if (!edit || !notice) return edit;
      await connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Info,
        message: notice,
      });
      return toConfirm(client, edit, notice) ?? edit;
    }),
  );
  connection.onCodeAction(
    untilShutdown(async ({ context, ...params }, token) => {
      if (!wantsQuickFixes(context.only)) return null;
      const createsFiles = client.workspace?.workspaceEdit?.resourceOperations?.includes('create');
      const actions = await quietly(ask('whole', 'fix', { ...params, createsFiles }, token));
      return actions && !takesLiterals(client) ? actions.map(asCommand) : actions;
    }),
  );
  connection.onExecuteCommand(
    untilShutdown(async ({ command, arguments: given }: ExecuteCommandParams) => {
      const edit = given?.[0] as WorkspaceEdit | undefined;
      if (command !== APPLY || !edit)
        throw new ResponseError(ErrorCodes.InvalidParams, `The command is ${APPLY}, with an edit.`);
      await connection.workspace.applyEdit({ edit });
      return null;
    }),
  );
  connection.onShutdown((token) =>
    untilShutdown(() => ((isShutDown = true), workspace.close()))(undefined, token),
  );
  process.on('exit', () => workspace.close());
  // A worker that is caught in a loop would not notice that the server has gone.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
  connection.listen();
}
