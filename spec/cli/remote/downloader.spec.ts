import { expect } from "chai";
import { connect } from "node:net";
import { gzipSync } from "node:zlib";
import { DOWNLOAD_LIMITS, Downloader } from "../../../src/cli/remote/downloader.js";
import { proxyFor } from "../../../src/cli/remote/proxy.js";
import { withServer } from "../server.js";

describe("a download", () => {
  const server = withServer();
  let progress, opened;
  beforeEach(() => ([progress, opened] = [[], []]));
  afterEach(() => Promise.all(opened.map((downloader) => downloader.close())));

  /** Returns a function from a path to its text, or to the reason that there is none. */
  function open(limits = {}, env = {}) {
    const downloader = new Downloader(env, (line) => progress.push(line), {
      ...DOWNLOAD_LIMITS,
      retryDelays: [0, 0],
      ...limits,
    });
    opened.push(downloader);
    return (path) =>
      downloader.download(server.origin + path).then(
        ({ bytes }) => String(bytes),
        ({ message }) => message,
      );
  }
  const redirect = (location) => (_, response) => response.writeHead(301, { location }).end();

  it("is tried again after a server's error or a broken connection, but not after a 404", async () => {
    const answers = [
      (response) => response.writeHead(503).end(),
      (response) =>
        response.writeHead(200, { "content-length": 9 }).write("half", () => response.destroy()),
      (response) => response.end("whole"),
    ];
    server.routes = {
      "/a": (_, response) => answers.shift()(response),
      "/b": (_, response) => response.writeHead(500).end(),
    };
    const get = open();
    expect([await get("/a"), await get("/b"), await get("/c")]).to.deep.equal([
      "whole",
      "HTTP 500",
      "HTTP 404",
    ]);
    expect(server.log.slice(3)).to.deep.equal(["500 /b", "500 /b", "500 /b", "404 /c"]);
  });

  it("waits its turn, and shows progress", async () => {
    let [now, most] = [0, 0];
    server.routes["/a"] = (_, response) => {
      most = Math.max(most, ++now);
      setTimeout(() => response.end(String(Math.sign(now--))), 30);
    };
    const get = open({ parallel: 2, files: 6 });
    const texts = await Promise.all(Array.from({ length: 7 }, () => get("/a")));
    expect(texts).to.deep.equal([..."111111", "one run downloads at most 6 files"]);
    expect(most).to.be.at.most(2);
    expect(progress[0]).to.equal(`[0/1] downloading ${server.origin}/a`);
  });

  it("has a limit on its size after decompression", async () => {
    server.routes["/a"] = (_, response) =>
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(" ".repeat(2 ** 21)));
    expect(await open({ size: 2 ** 20 })("/a")).to.equal("it is larger than 1 MiB");
    expect(await open()("/a")).to.have.length(2 ** 21);
  });

  it("gives up on a silent host, and asks it no more", async () => {
    server.routes = { "/a": () => {}, "/b": "b" };
    const get = open({ silence: 50 });
    expect([await get("/a"), await get("/b")]).to.deep.equal(Array(2).fill("no answer for 0.05 s"));
  });

  it("gives up on an answer that never ends", async () => {
    server.routes["/a"] = (_, response) => response.write(" ");
    expect(await open({ duration: 50 })("/a")).to.equal("not done after 0.05 s");
  });

  it("follows redirects, but not for ever and not to a file", async () => {
    server.routes = {
      "/a": redirect("b"),
      "/b": "b",
      "/loop": redirect("loop"),
      "/file": redirect("file:///s.json"),
    };
    const get = open();
    expect([await get("/a"), await get("/loop")]).to.deep.equal([
      "b",
      "it redirects more than 5 times",
    ]);
    expect(await get("/file")).to.match(/^it redirects to file:\S+, which is not on the web/);
  });

  it("waits as long as Retry-After asks, and gives up on a host that asks too much", async () => {
    const times = [];
    const busy = (wait) => (_, response) => {
      if (times.push(Date.now()) === 2) response.end("whole");
      else response.writeHead(429, { "retry-after": wait }).end();
    };
    server.routes = { "/a": busy("1"), "/b": busy(new Date(Date.now() + 3_600_000).toUTCString()) };
    const get = open();
    expect(await get("/a")).to.equal("whole");
    expect(times[1] - times[0]).to.be.at.least(990);
    expect([await get("/b"), await get("/a")].join()).to.match(
      /^(HTTP 429, and the server asks to wait \d+ s,?){2}$/,
    );
    expect(times).to.have.length(3);
  });

  describe("through a proxy that closes on CONNECT", () => {
    const proxy = withServer();

    it("is tried three times", async () => {
      let tries = 0;
      proxy.http.on("connect", (_, socket) => socket.end(void tries++));
      expect(await open({}, { HTTP_PROXY: proxy.origin })("/a")).to.match(
        /^the proxy opened no tunnel/,
      );
      expect(tries).to.equal(3);
    });
  });

  describe("through a proxy", () => {
    const proxy = withServer();
    const tunnels = [];
    proxy.http.on("connect", ({ url, headers }, socket) => {
      tunnels.push([url, headers["proxy-authorization"]]);
      const target = connect(server.http.address().port, "127.0.0.1");
      socket.write("HTTP/1.1 200 OK\r\n\r\n");
      socket
        .on("error", () => {})
        .pipe(target)
        .on("error", () => {})
        .pipe(socket);
    });

    it("goes where the environment says", async () => {
      server.routes["/a"] = "a";
      const HTTP_PROXY = proxy.origin.replace("//", "//me:word@");
      expect([
        await open({}, { HTTP_PROXY })("/a"),
        await open({}, { HTTP_PROXY, NO_PROXY: "127.0.0.1" })("/a"),
      ]).to.deep.equal(["a", "a"]);
      expect(tunnels).to.deep.equal([[new URL(server.origin).host, `Basic ${btoa("me:word")}`]]);
    });
  });
});

describe("the proxy of an address", () => {
  const url = "https://a.b.example/s";

  it("is that of its scheme", () => {
    expect(proxyFor(url, { https_proxy: "p.example:1", HTTPS_PROXY: "q.example" })).to.equal(
      "http://p.example:1",
    );
    expect(proxyFor(url, { HTTP_PROXY: "p.example" })).to.equal(undefined);
    expect(proxyFor("http://localhost/s", { HTTP_PROXY: "p.example" })).to.equal(undefined);
    expect(() => proxyFor(url, { HTTPS_PROXY: "socks5://p.example" })).to.throw(
      "HTTPS_PROXY is not",
    );
  });

  it("is none for an address in a range of NO_PROXY", () => {
    const isDirect = (host) => (NO_PROXY) =>
      !proxyFor(`https://${host}/s`, { HTTPS_PROXY: "p.example", NO_PROXY });
    const ranges = ["192.0.2.0/24", "192.0.3.0/24", "192.0.2.0/33", "2001:db8::/32", "2001:db8::1"];
    expect(ranges.filter(isDirect("192.0.2.7"))).to.deep.equal(["192.0.2.0/24"]);
    expect(ranges.filter(isDirect("[2001:db8::1]"))).to.deep.equal(ranges.slice(3));
  });

  it("is none for what NO_PROXY names", () => {
    const isDirect = (NO_PROXY) => !proxyFor(url, { HTTPS_PROXY: "p.example", NO_PROXY });
    const direct = ["*", "x, B.example", ".b.example", "*.example", "a.b.example:443"];
    expect([...direct, "", "xample", "b.example:80", "a.b"].filter(isDirect)).to.deep.equal(direct);
  });
});
