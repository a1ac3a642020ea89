// A real HTTP server on loopback, new for each test.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";

export class TestServer {
  /** By path: a handler, a text, or a value to send as JSON. Texts and values have an ETag. */
  routes: Record<string, RequestListener | string | object> = {};
  /** The status and the path of each answer. */
  log: string[] = [];
  origin = "";

  readonly http = createServer((request, response) => {
    response.on("close", () => this.log.push(`${response.statusCode} ${request.url}`));
    const route = this.routes[request.url];
    if (typeof route === "function") return route(request, response);
    if (route === undefined) return response.writeHead(404).end();
    const body = typeof route === "string" ? route : JSON.stringify(route);
    const etag = `"${createHash("sha1").update(body).digest("hex")}"`;
    if (request.headers["if-none-match"] === etag) return response.writeHead(304).end();
    response.writeHead(200, { etag }).end(body);
  });

  stop() {
    this.http.close();
    this.http.closeAllConnections();
  }
}

/** Call inside `describe`. */
export function withServer(): TestServer {
  const server = new TestServer();
  beforeEach(async () => {
    [server.routes, server.log] = [{}, []];
    await once(server.http.listen(0, "127.0.0.1"), "listening");
    server.origin = `http://127.0.0.1:${server.http.address().port}`;
  });
  afterEach(() => server.stop());
  return server;
}
