// An editor that talks to a server in this process.
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { main } from "../../../src/cli/main.js";
import { configOf, type Files, inFreshFolder, writeFiles } from "../run.js";

export const uriOf = (name: string): string =>
  /^\w+:/.test(name) ? name : pathToFileURL(resolve(name)).href;

const CAPABLE = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["create"] } },
  textDocument: { hover: { contentFormat: ["markdown"] } },
};

export const SCHEMA = {
  additionalProperties: false,
  properties: {
    name: { type: "string" },
    port: { type: "integer", description: "Where it listens." },
    timeout: { type: "number" },
  },
};

/** A project in which each file called `app` has {@link SCHEMA}. */
export const project = (fields = {}): Files => ({
  ...configOf({ schemas: { "app.*": "schema.json" }, ...fields }),
  "schema.json": JSON.stringify(SCHEMA),
});

export const rangeText = ({ start, end }) =>
  `${start.line}:${start.character}-${end.line}:${end.character}`;

export class Editor {
  readonly input = new PassThrough();
  readonly output = new PassThrough();
  readonly connection = createMessageConnection(this.output, this.input);
  /** Every notification of diagnostics, in order. */
  readonly published = [];
  readonly log: string[] = [];
  readonly registered = [];
  readonly #documents = new Map<string, TextDocument>();
  readonly #events = new EventEmitter();

  constructor() {
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.published.push(params);
      this.#events.emit(params.uri);
    });
    this.connection.onNotification("window/logMessage", ({ message }) => {
      this.log.push(message);
    });
    this.connection.onRequest("client/registerCapability", ({ registrations }) => {
      this.registered.push(...registrations);
      throw new Error("refused");
    });
    this.connection.listen();
  }

  notify(method: string, params: unknown) {
    return this.connection.sendNotification(method, params);
  }

  open(name: string, text = readFileSync(name, "utf8"), languageId = extname(name).slice(1)) {
    const uri = uriOf(name);
    this.#documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return this;
  }

  /** Replaces the text, or a range of it. */
  change(name: string, text: string, range?: object) {
    const [document, contentChanges] = [this.#documents.get(uriOf(name)), [{ text, range }]];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
    return this;
  }

  close(name: string) {
    this.#documents.delete(uriOf(name));
    this.notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    return this;
  }

  save(name: string) {
    this.notify("textDocument/didSave", { textDocument: { uri: uriOf(name) } });
    return this;
  }

  /** Changes files, and says so as an editor that watches them does. */
  write(files: Files) {
    writeFiles(files);
    this.notify("workspace/didChangeWatchedFiles", { changes: [] });
    return this;
  }

  request(method: string, name: string, params: object, ...token) {
    const textDocument = { uri: uriOf(name) };
    return this.connection.sendRequest(
      `textDocument/${method}`,
      { textDocument, ...params },
      ...token,
    );
  }

  /** The diagnostics as they are now. The answer to any request comes after them. */
  async diagnostics(name: string) {
    await this.request("hover", name, { position: { line: 1e6, character: 0 } });
    return this.published.findLast(({ uri }) => uri === uriOf(name)).diagnostics;
  }

  async messages(name: string): Promise<string[]> {
    return (await this.diagnostics(name)).map(({ message }) => message);
  }

  /** The messages that the server sends next, unasked. */
  async nextMessages(name: string): Promise<string[]> {
    await once(this.#events, uriOf(name));
    return this.published.at(-1).diagnostics.map(({ message }) => message);
  }

  /** The position of the last place at which a buffer has some text. */
  positionOf(name: string, text: string) {
    const document = this.#documents.get(uriOf(name));
    return document.positionAt(document.getText().lastIndexOf(text));
  }

  async hover(name: string, at: string): Promise<string | undefined> {
    const position = this.positionOf(name, at);
    return (await this.request("hover", name, { position }))?.contents.value;
  }

  /** The actions at some text, or else those of the whole buffer. */
  actions(name: string, at?: string, only?: string[], diagnostics = []) {
    const position = at && this.positionOf(name, at);
    const [start, end] = [
      { line: 0, character: 0 },
      { line: 1e6, character: 0 },
    ];
    const range = { start: position ?? start, end: position ?? end };
    return this.request("codeAction", name, { range, context: { diagnostics, only } });
  }

  /** The text that an action would leave. */
  after({ edit }): string {
    const [change] = edit.documentChanges?.slice(-1) ?? [];
    const [uri, edits] = change
      ? [change.textDocument.uri, change.edits]
      : Object.entries(edit.changes)[0];
    const saved = () =>
      edit.documentChanges?.[0].kind === "create"
        ? ""
        : new TextDecoder().decode(readFileSync(fileURLToPath(uri)));
    const document = this.#documents.get(uri) ?? TextDocument.create(uri, "", 0, saved());
    return TextDocument.applyEdits(document, edits);
  }
}

interface Setting {
  flags?: string[];
  capabilities?: object;
  folders?: string[];
  env?: Record<string, string>;
}

/** Call inside `describe`. Returns a function that writes some files, and starts a server for them. */
export function withEditor() {
  const editors: Editor[] = [];
  afterEach(() =>
    Promise.all(editors.splice(0).map(({ connection }) => connection.sendRequest("shutdown"))),
  );
  inFreshFolder();
  return async (files: Files = project(), setting: Setting = {}): Promise<Editor> => {
    const { flags = [], capabilities = CAPABLE, folders = ["."], env } = setting;
    writeFiles(files);
    const editor = new Editor();
    editors.push(editor);
    await main(["lsp", "--stdio", ...flags], {
      stdin: editor.input,
      stdout: editor.output,
      stderr: new PassThrough(),
      env: { PATHMEND_CACHE: process.env.PATHMEND_CACHE, ...env },
    });
    const workspaceFolders = folders.map((name) => ({ name, uri: uriOf(name) }));
    await editor.connection.sendRequest("initialize", { capabilities, workspaceFolders });
    await editor.notify("initialized", {});
    return editor;
  };
}
