/** Starts one server for each folder of the workspace, from the package that the folder has installed. It brings no server itself. */
import fs from 'node:fs';
import path from 'node:path';
import { commands, type ExtensionContext, type TextDocument, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { SCRIPT, SCRIPT_EXTENSIONS, SHEET, SHEET_EXTENSIONS } from '../../presets/core/base/languages';
import { foldersUp, isInside } from '../../presets/core/base/paths';

/** By the names of files, since VS Code has no language for Stylus or for indented Sass. */
const PATTERN = `**/*.{${[...SCRIPT_EXTENSIONS, ...SHEET_EXTENSIONS, 'json']}}`;

const clients = new Map<string, LanguageClient>();

export function activate({ subscriptions }: ExtensionContext): void {
  const restart = async (): Promise<void> => {
    await deactivate();
    workspace.textDocuments.forEach(serve);
  };
  subscriptions.push(
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidChangeWorkspaceFolders(restart),
    commands.registerCommand('scopedStyles.restart', restart),
  );
  workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

function serve({ uri }: TextDocument): void {
  if (!workspace.isTrusted || uri.scheme !== 'file' || !(SCRIPT.test(uri.path) || SHEET.test(uri.path)))
    return;
  // The outermost folder's server has those inside it too.
  const [folder] = (workspace.workspaceFolders ?? [])
    .filter((each) => isInside(each.uri.fsPath, uri.fsPath))
    .sort((a, b) => a.uri.path.length - b.uri.path.length);
  if (!folder || clients.has(folder.uri.fsPath)) return;
  const server = foldersUp(path.dirname(uri.fsPath))
    .map((each) => path.join(each, 'node_modules/scoped-style-presets/dist'))
    .find((code) => fs.existsSync(path.join(code, 'lsp')));
  if (!server) return;

  // VS Code's own Node may be too old for the project's compilers.
  const command = workspace.getConfiguration('scopedStyles').get('node', 'node');
  const client = new LanguageClient(
    'scopedStyles',
    'Scoped Styles',
    { command, args: [path.join(server, 'cli/index.js'), 'lsp', '--stdio'] },
    {
      workspaceFolder: folder,
      documentSelector: [{ scheme: 'file', pattern: { baseUri: folder.uri.toString(), pattern: PATTERN } }],
    },
  );
  clients.set(folder.uri.fsPath, client);
  // The client shows a failure itself.
  client.start().catch(() => {});
}
