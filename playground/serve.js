// Builds the playground and serves it on loopback. PORT picks the port, and 0 any free one.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { buildPlayground } from "./build.js";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

const folder = await buildPlayground();
const files = new Map(
  readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]),
);

const server = createServer((request, response) => {
  const name = request.url.split("?")[0].replace(/^\/$/, "/index.html");
  const type = `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`;
  response.writeHead(files.has(name) ? 200 : 404, { "content-type": type }).end(files.get(name));
});
server.on("error", (error) => {
  console.error(`${error.message}\nSet PORT to use another port.`);
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT ?? 4173), "127.0.0.1", () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`);
});
