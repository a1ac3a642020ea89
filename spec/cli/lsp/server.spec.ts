import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { BIN, run, writeFiles } from "../run.js";
import { uriOf, withEditor } from "./editor.js";

const framed = (body: string): string =>
  `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

describe("the language server", () => {
  const start = withEditor();

  it("needs --stdio", async () => {
    const { code, err } = await run("lsp");
    expect([code, err.split("\n")[0]]).to.deep.equal([
      2,
      "error: required option '--stdio' not specified",
    ]);
  });

  it("checks only the last of many quick changes", async () => {
    const editor = (await start()).open("app.yaml", "port: 1");
    for (let count = 0; count < 20; count++) editor.change("app.yaml", `port: x${count}`);
    await editor.messages("app.yaml");
    expect(editor.published.at(-1).version).to.equal(21);
    expect(editor.published.length).to.be.below(10);
  });

  it("answers bad messages with errors, and goes on", async () => {
    const editor = (await start()).open("app.yaml", "port: x");
    await editor.messages("app.yaml");
    let raw = "";
    editor.output.on("data", (chunk) => (raw += chunk));
    const textDocument = { uri: uriOf("app.yaml"), version: 2 };
    for (const body of ["{", "null", "[]", '{"method":"$/cancelRequest"}'])
      editor.input.write(framed(body));
    editor.notify("textDocument/didOpen", { textDocument: { uri: uriOf("b.yaml"), text: 1 } });
    editor.notify("textDocument/didChange", { textDocument, contentChanges: [{ text: "" }, {}] });
    editor.notify("workspace/didChangeWorkspaceFolders", {});
    const codeOf = (method) => editor.request(method, "app.yaml", {}).catch(({ code }) => code);
    expect([
      await codeOf("hover"),
      await codeOf("codeAction"),
      await codeOf("completion"),
    ]).to.deep.equal([-32603, -32603, -32601]);
    expect(raw).to.include('"id":null,"error":{"code":-32700');
    expect(await editor.request("hover", "b.yaml", {})).to.equal(null);
    expect(await editor.open("app.json", '{"name":1}').messages("app.json")).to.have.length(1);
    expect(await editor.hover("app.yaml", "x")).to.include("port");
  });

  describe("as a process", () => {
    function talk(...messages: object[]) {
      const input = messages
        .map((one) => framed(JSON.stringify({ jsonrpc: "2.0", ...one })))
        .join("");
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, "lsp", "--stdio"], {
        input,
        encoding: "utf8",
      });
      const answers = stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1);
      expect([answers.map(framed).join(""), stderr]).to.deep.equal([stdout, ""]);
      return { status, answers: answers.map((body) => JSON.parse(body)) };
    }
    const initialize = () => ({
      id: 1,
      method: "initialize",
      params: { processId: process.pid, rootUri: uriOf("."), capabilities: {} },
    });

    it("offers no completion or formatting, and ends with 0 after a shutdown", () => {
      const { status, answers } = talk(
        initialize(),
        { id: 2, method: "shutdown" },
        { method: "exit" },
      );
      expect(status).to.equal(0);
      expect(answers[0].result.capabilities).to.have.keys(
        "textDocumentSync",
        "hoverProvider",
        "codeActionProvider",
        "workspace",
      );
    });

    it("ends with 1 when the editor is gone", () => {
      expect(talk(initialize()).status).to.equal(1);
    });

    it("is loaded by no other command", () => {
      writeFiles({
        "a.json": "{}",
        "watch.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join()));',
      });
      const loadsIt = (...args) =>
        spawnSync(process.execPath, ["-r", "./watch.cjs", BIN, ...args], {
          encoding: "utf8",
        }).stderr.includes("vscode-languageserver");
      expect([loadsIt("fix", "a.json", "--syntax"), loadsIt("lsp", "--stdio")]).to.deep.equal([
        false,
        true,
      ]);
    });
  });
});
