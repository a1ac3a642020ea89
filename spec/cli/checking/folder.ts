import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { main } from "../../../src/cli/main.js";

/** Runs each test of the enclosing suite in an empty folder of its own. */
export function inEmptyFolder(): void {
  const home = process.cwd();
  let folder: string;
  beforeEach(() => process.chdir((folder = mkdtempSync(join(tmpdir(), "pathmend-")))));
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

/** Writes files; a value that is not text is written as JSON. */
export function write(files: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, typeof value === "string" ? value : JSON.stringify(value));
  }
}

export const read = (name: string): string => readFileSync(name, "utf8");

/** Runs a command line whose words hold no spaces. */
export async function pathmend(line: string, input = "") {
  const seen = { out: "", err: "" };
  const sink = (name: keyof typeof seen) =>
    new Writable({
      write(chunk, _, done) {
        seen[name] += chunk;
        done();
      },
    });
  const stdin = Readable.from([Buffer.from(input)]);
  const code = await main(line.split(" "), {
    stdin,
    stdout: sink("out"),
    stderr: sink("err"),
    env: {},
  });
  return { code, ...seen };
}

/** Each argument as a line of text. */
export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join("");

export const SCHEMA = {
  type: "object",
  required: ["port"],
  additionalProperties: false,
  properties: {
    port: { type: "integer", default: 80 },
    tag: { type: "string" },
    timeout: { type: "number" },
    list: { type: "array", uniqueItems: true, items: { type: "number" } },
    main: { $ref: "#" },
    spare: { $ref: "#" },
  },
};
