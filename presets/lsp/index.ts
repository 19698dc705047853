/** The language server. It only keeps the editor's texts and routes requests: each project is read in processes of its own. */
import {
  type CancellationToken,
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { messageOf } from '../core/base/errors';
import { SCRIPT, SCRIPT_EXTENSIONS, SHEET_EXTENSIONS } from '../core/base/languages';
import { PACKAGE } from '../core/base/own-package';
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
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};
const WATCHED = `**/*.{${[...SCRIPT_EXTENSIONS, ...SHEET_EXTENSIONS, 'json', 'html']}}`;

export function serve(): void {
  const connection = createConnection();
  const documents = new Documents(connection);
  const workspace = new Workspace(connection, documents);
  let watchesFiles = false;
  let createsFiles = false;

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

  /** These are asked for all the time, and the findings already say what is broken. */
  const quietly = <T>(answer: Promise<T>): Promise<T | null> =>
    answer.catch((error: unknown) => (connection.console.warn(messageOf(error)), null));
  const loudly = <T>(answer: Promise<T>): Promise<T> =>
    answer.catch((error: unknown) =>
      Promise.reject(new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error))),
    );

  connection.onInitialize(
    ({ capabilities: { workspace: client, textDocument }, workspaceFolders, rootUri }) => {
      const roots = workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ''];
      workspace.roots = roots.flatMap((uri) => documents.fileOf(uri) ?? []);
      watchesFiles = client?.didChangeWatchedFiles?.dynamicRegistration === true;
      createsFiles = client?.workspaceEdit?.resourceOperations?.includes('create') === true;
      const renameProvider = textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true;
      return { capabilities: { ...CAPABILITIES, renameProvider }, serverInfo: { name: PACKAGE } };
    },
  );
  connection.onInitialized(() => {
    const watchers = [{ globPattern: WATCHED }];
    if (watchesFiles)
      void quietly(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.noticeDisk(changes.flatMap(({ uri }) => documents.fileOf(uri) ?? [])),
  );

  connection.onCompletion((params, token) => quietly(ask('quick', 'complete', params, token)));
  connection.onHover((params, token) => quietly(ask('quick', 'hover', params, token)));
  connection.onDefinition(async (params, token) => {
    const isScript = SCRIPT.test(documents.fileOf(params.textDocument.uri) ?? '');
    const near = isScript ? await quietly(ask('quick', 'defineNear', params, token)) : undefined;
    return near === null || near?.length ? near : quietly(ask('whole', 'define', params, token));
  });
  connection.onReferences(({ context, ...params }, token) =>
    loudly(ask('whole', 'refer', { ...params, withDefinitions: context?.includeDeclaration }, token)),
  );
  connection.onPrepareRename((params, token) => loudly(ask('whole', 'prepareRename', params, token)));
  connection.onRenameRequest(async (params, token) => {
    const { edits } = documents;
    const answer = await loudly(ask('whole', 'rename', params, token));
    if (edits === documents.edits) return answer;
    throw new ResponseError(LSPErrorCodes.ContentModified, 'A file has changed meanwhile. Rename again.');
  });
  connection.onCodeAction(({ context, ...params }, token) =>
    context.only && !context.only.includes(CodeActionKind.QuickFix)
      ? null
      : quietly(ask('whole', 'fix', { ...params, createsFiles }, token)),
  );
  connection.onShutdown(() => workspace.close());
  process.on('exit', () => workspace.close());
  // A worker that is caught in a loop would not notice that the server has gone.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
  connection.listen();
}
