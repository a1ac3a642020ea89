// The language server: which message leads to what.
import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import manifest from "../../../package.json" with { type: "json" };
import { FORMATS } from "../../document/formats.js";
import type { Environment } from "../output/channel.js";
import { createBuffers } from "./buffer.js";
import { Checks } from "./checks.js";
import { codeActionsFor, FIX_ALL } from "./code-actions.js";
import { diagnosticsOf } from "./diagnostics.js";
import type { ExaminedBuffer } from "./examine-buffer.js";
import { hoverAt } from "./hover.js";
import { Dropped, type Pace, paceOf } from "./pace.js";
import type { Context, ServerOptions } from "./project.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

const EXTENSIONS = Object.values(FORMATS).flatMap(({ extensions }) => extensions);

/** The lines of the log that are remembered. Each check would print the same ones again. */
const MAX_REMEMBERED = 200;

function withoutRepeats(print: (line: string) => void): (line: string) => void {
  const printed = new Set<string>();
  return (line) => {
    if (printed.has(line)) return;
    if (printed.size >= MAX_REMEMBERED) printed.clear();
    printed.add(line);
    print(line);
  };
}

/** Answers an editor on a connection. */
export function serve(connection: Connection, env: Environment, flags: ServerOptions): void {
  const buffers = createBuffers();
  const context: Context = {
    buffers,
    options: { ...flags, reporter: "text", skipUnknown: true, downloads: new Map() },
    env,
    log: withoutRepeats((line) => connection.console.info(line)),
  };
  const workspace = new Workspace(context);
  const checks = new Checks(workspace, context, (examined) => {
    const { uri, version } = examined.buffer.document;
    void connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(examined) });
  });
  let client: ClientCapabilities = {};

  /** Answers a request about a buffer, unless it is cancelled or the text changes first. */
  async function answer<T>(
    uri: string,
    token: CancellationToken,
    work: (examined: ExaminedBuffer, pace: Pace) => Promise<T>,
  ): Promise<T | null> {
    const examined = await checks.resultOf(uri);
    if (!examined) return null;
    const pace = paceOf(
      () => !token.isCancellationRequested && buffers.get(uri) === examined.buffer,
    );
    try {
      const result = await work(examined, pace);
      await pace();
      return result;
    } catch (error) {
      if (!(error instanceof Dropped)) throw error;
      throw token.isCancellationRequested
        ? new ResponseError(LSPErrorCodes.RequestCancelled, "the request was cancelled")
        : new ResponseError(LSPErrorCodes.ContentModified, "the text has changed");
    }
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    for (const { uri } of workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []))
      workspace.addFolder(uri);
    // This replaces the library's handler, which only a client that has declared its folders gets.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      for (const { uri } of event.removed) workspace.removeFolder(uri);
      for (const { uri } of event.added) workspace.addFolder(uri);
      checks.update("watching");
    });
    checks.start();
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: "pathmend", version: manifest.version },
    };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: `**/*.{${EXTENSIONS.map((one) => one.slice(1))}}` }];
    // If the editor refuses, changes are still found by polling, only later.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() => {});
  });
  connection.onShutdown(() => checks.stop());

  buffers.onDidChangeContent(({ document }) => checks.changed(document.uri));
  buffers.onDidSave(() => checks.update("saving"));
  buffers.onDidClose(({ document: { uri } }) => {
    checks.changed(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onDidChangeWatchedFiles(() => checks.update("watching"));

  connection.onHover(({ textDocument, position }, token) => {
    const formats = client.textDocument?.hover?.contentFormat;
    const kind = formats?.[0] === "markdown" ? "markdown" : "plaintext";
    return answer(textDocument.uri, token, (examined, pace) =>
      hoverAt(examined, position, kind, pace),
    );
  });
  connection.onCodeAction((request, token) =>
    answer(request.textDocument.uri, token, (examined, pace) =>
      codeActionsFor(examined, request, client, pace),
    ),
  );

  buffers.listen(connection);
  connection.listen();
}
