import { expect } from "chai";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { Downloader, DOWNLOAD_LIMITS } from "../src/cli/remote/downloader.js";
import { withServer } from "./cli/server.js";
import { isAllowed } from "./network-guard.js";

describe("the tests' network guard", () => {
  const server = withServer();

  it("allows only the port of a server that a test has started, on loopback", () => {
    const { port } = new URL(server.origin);
    const answers = [
      isAllowed("127.0.0.1", port),
      isAllowed("127.0.0.1", 1),
      isAllowed("www.schemastore.org", port),
    ];
    expect(answers).to.deep.equal([true, false, false]);
  });

  it("stops the downloader from reaching a server that is not on its list", async () => {
    const { TEST_PORTS } = process.env;
    process.env.TEST_PORTS = "";
    const downloader = new Downloader({}, () => {}, { ...DOWNLOAD_LIMITS, retryDelays: [] });
    for (const origin of [server.origin, server.origin.replace("http", "https")]) {
      const error = await downloader.download(origin).catch(String);
      expect(error).to.contain("a test may not connect");
    }
    process.env.TEST_PORTS = TEST_PORTS;
    expect(server.log).to.deep.equal([]);
  });

  it("holds in the processes that a test starts", async () => {
    const script = `fetch("${server.origin}").catch(({ cause }) => console.log(cause.message))`;
    const env = { ...process.env, TEST_PORTS: "" };
    const { stdout } = await promisify(execFile)(process.execPath, ["-e", script], { env });
    expect([stdout, server.log]).to.deep.equal([
      `a test may not connect to ${new URL(server.origin).host}\n`,
      [],
    ]);
  });
});
