// A protocol client that talks to the built language server over stdio, as an editor does.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { createProtocolConnection } = require('vscode-languageserver/node');
const { TextDocument } = require('vscode-languageserver-textdocument');

const CLI = path.join(__dirname, '../dist/cli/index.js');
const CAPABILITIES = {
  workspace: { workspaceEdit: { resourceOperations: ['create'] } },
  textDocument: {
    rename: { prepareSupport: true },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

const documentOf = (text) => TextDocument.create('', '', 0, text);

/** Files are named from `root`. A place is a text with `|` where the cursor is. */
class Editor {
  texts = new Map();
  diagnostics = new Map();
  /** Requests that the server has made. */
  asked = [];
  #version = 0;
  #listeners = new Set();

  constructor(root, { cli = CLI, capabilities = CAPABILITIES, patience = 30_000 } = {}) {
    this.root = root;
    this.patience = patience;
    this.child = spawn(process.execPath, [cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createProtocolConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.diagnostics.set(this.nameOf(uri), diagnostics);
      this.#listeners.forEach((listener) => listener());
    });
    this.connection.onNotification(
      'window/logMessage',
      ({ message }) => process.env.DEBUG && console.log(message),
    );
    this.connection.onRequest('client/registerCapability', (params) => (this.asked.push(params), null));
    this.connection.listen();
    this.ready = this.connection
      .sendRequest('initialize', { processId: process.pid, rootUri: this.uriOf('.'), capabilities })
      .then(async (result) => (await this.connection.sendNotification('initialized', {}), result));
  }

  uriOf = (file) => pathToFileURL(path.join(this.root, file)).href;
  nameOf = (uri) => path.relative(this.root, fileURLToPath(uri)).replaceAll(path.sep, '/');
  textOf = (file) => this.texts.get(file) ?? fs.readFileSync(path.join(this.root, file), 'utf8');

  /** Opens a file, or changes its text without saving it. */
  async type(file, text = this.textOf(file)) {
    await this.ready;
    if (this.texts.get(file) === text) return;
    const textDocument = { uri: this.uriOf(file), version: ++this.#version };
    const isOpen = this.texts.has(file);
    this.texts.set(file, text);
    this.diagnostics.delete(file);
    await (isOpen
      ? this.notify('didChange', { textDocument, contentChanges: [{ text }] })
      : this.notify('didOpen', { textDocument: { ...textDocument, languageId: '', text } }));
  }

  async close(file) {
    this.texts.delete(file);
    await this.notify('didClose', { textDocument: { uri: this.uriOf(file) } });
  }

  notify(method, params) {
    return this.connection.sendNotification(`textDocument/${method}`, params);
  }

  async ask(method, file, place, more) {
    await this.type(file);
    const text = this.textOf(file);
    const cursor = place.lastIndexOf('|');
    const at = text.indexOf(place.slice(0, cursor) + place.slice(cursor + 1));
    if (at < 0) throw new Error(`${file} lacks ${place}`);
    const position = documentOf(text).positionAt(at + cursor);
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(file) },
      position,
      ...more,
    });
  }

  /** Types a whole text, and asks at its cursor. */
  async askIn(method, file, place) {
    await this.type(file, place.replace(/\|(?![^]*\|)/, ''));
    return this.ask(method, file, place);
  }

  slice(file, range) {
    return documentOf(this.textOf(file)).getText(range);
  }

  /** Each location as `file:line text`. */
  show(locations) {
    return locations?.map(
      ({ uri, range }) =>
        `${this.nameOf(uri)}:${range.start.line + 1} ${this.slice(this.nameOf(uri), range)}`,
    );
  }

  /** The texts that a workspace edit gives, by file. */
  edited({ changes = {}, documentChanges = [] }) {
    const created = documentChanges.flatMap(({ textDocument, edits }) =>
      edits ? [[this.nameOf(textDocument.uri), TextDocument.applyEdits(documentOf(''), edits)]] : [],
    );
    const changed = Object.entries(changes).map(([uri, edits]) => [
      this.nameOf(uri),
      TextDocument.applyEdits(documentOf(this.textOf(this.nameOf(uri))), edits),
    ]);
    return Object.fromEntries([...created, ...changed]);
  }

  /** Waits until a file's diagnostics have these codes, and gives them. */
  findings(file, ...codes) {
    const found = () =>
      this.diagnostics
        .get(file)
        ?.map(({ code }) => code ?? 'failure')
        .sort();
    return new Promise((resolve, reject) => {
      const end = (settle, value) => (clearTimeout(timer), this.#listeners.delete(look), settle(value));
      const look = () =>
        found()?.join() === codes.toSorted().join() && end(resolve, this.diagnostics.get(file));
      const fail = () =>
        end(reject, new Error(`${file} has ${JSON.stringify(this.diagnostics.get(file))}, not [${codes}]`));
      const timer = setTimeout(fail, this.patience);
      this.#listeners.add(look);
      look();
    });
  }

  /** Gives the server's exit status. */
  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [status] = await once(this.child, 'exit');
    this.connection.dispose();
    return status;
  }
}

exports.Editor = Editor;
