// Loaded before every test, and into every Node process that a test starts. It lets a socket
// connect only to a loopback server that a test has started, and keeps the user's proxies,
// certificates and schema cache out of the tests.
import { Server, Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const { env } = process;

if (env.TEST_PORTS === undefined) {
  env.TEST_PORTS = "";
  env.NODE_OPTIONS = `${env.NODE_OPTIONS ?? ""} --import=${import.meta.url}`;
  env.PATHMEND_CACHE = join(tmpdir(), `pathmend-empty-${crypto.randomUUID()}`);
  for (const name of Object.keys(env)) if (/^(https?|all|no)_proxy$/i.test(name)) delete env[name];
  delete env.NODE_EXTRA_CA_CERTS;
}

export const isAllowed = (host, port) =>
  host === "127.0.0.1" && env.TEST_PORTS.split(",").includes(String(port));

const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  this.prependOnceListener("listening", () => (env.TEST_PORTS += `,${this.address().port}`));
  return listen.apply(this, args);
};

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { host, port, path } = typeof first === "object" ? first : { port: first, host: second };
  // A path is a pipe between processes of this machine, as tsx uses.
  if (path || isAllowed(host, port)) return connect.apply(this, args);
  throw new Error(`a test may not connect to ${host}:${port}`);
};
