// Runs the command in this process, in a fresh folder for each test.
import { expect } from "chai";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { main } from "../../src/cli/main.js";

/** The built command, for the tests that need a process of their own. */
export const BIN = join(import.meta.dirname, "../../dist/cli/bin.js");

export type Files = Record<string, string | Uint8Array>;

export interface Setting {
  files?: Files;
  stdin?: string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Whether all three streams are a terminal. */
  tty?: boolean;
  env?: Record<string, string>;
  /** Hears of each write to standard output, and may make it fail. */
  onOutput?: (text: string) => Error | void;
  /** The same for standard error. */
  onError?: (text: string) => Error | void;
}

/** Call inside `describe`: each of its tests then has an empty working folder. */
export function inFreshFolder(): void {
  const home = process.cwd();
  beforeEach(() => process.chdir(mkdtempSync(join(tmpdir(), "pathmend-"))));
  afterEach(() => {
    const folder = process.cwd();
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

export function writeFiles(files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, contents);
  }
}

/** Every file of the working folder, so that a stray one fails a test too. */
export function folder(): Record<string, string> {
  return Object.fromEntries(readdirSync(".").map((name) => [name, readFileSync(name, "utf8")]));
}

function recorder(isTTY: boolean, onWrite?: Setting["onOutput"]) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk: Buffer, _encoding, done) {
      const error = onWrite?.(chunk.toString());
      if (!error) chunks.push(chunk);
      done(error || undefined);
    },
  });
  return Object.assign(stream, { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** Runs a command line. A string is split at its spaces. */
export async function run(line: string | string[], setting: Setting = {}) {
  const { files = {}, stdin = "", tty = false, env = {}, onOutput, onError } = setting;
  writeFiles(files);
  const isWhole = typeof stdin === "string" || stdin instanceof Uint8Array;
  const input = Readable.from(isWhole ? [Buffer.from(stdin)] : stdin);
  const [stdout, stderr] = [recorder(tty, onOutput), recorder(tty, onError)];
  const argv = typeof line === "string" ? line.split(" ") : line;
  const code = await main(argv, {
    stdin: Object.assign(input, { isTTY: tty }),
    stdout,
    stderr,
    env: { PATHMEND_CACHE: process.env.PATHMEND_CACHE, ...env },
  });
  const result = { code, out: stdout.bytes().toString(), err: stderr.bytes().toString() };
  return Object.defineProperty(result, "bytes", { value: stdout.bytes() }) as typeof result & {
    bytes: Buffer;
  };
}

/** What a run must print, and its exit code. What is left out must be empty, or 0. */
export type Expected = string | { out?: string; err?: string; code?: number };

export async function expectRun(line: string | string[], setting: Setting, expected: Expected) {
  const wanted = typeof expected === "string" ? { out: expected } : expected;
  expect(await run(line, setting)).to.deep.equal({ out: "", err: "", code: 0, ...wanted });
}

/** One test for each command line, all on the same files. */
export function table(
  setting: Setting,
  rows: [line: string | string[], expected: Expected][],
): void {
  for (const [line, expected] of rows) {
    it([line].flat().join(" "), () => expectRun(line, setting, expected));
  }
}

/** A run that prints one error and nothing else. */
export const fails = (code: number, ...lines: string[]): Expected => ({
  code,
  err: `${lines.join("\n")}\n`,
});

/** A config file with these fields, which looks up no schema unless they say so. */
export const configOf = (fields: object, name = "pathmend.config.json"): Files => ({
  [name]: JSON.stringify({ version: 1, catalog: "none", ...fields }, null, 2),
});

/** The issues that a run of `check` or `fix` reports, each as `file:line message`. */
export async function issuesOf(line: string, setting?: Setting): Promise<string[]> {
  const { issues } = JSON.parse((await run(`${line} --reporter json`, setting)).out);
  return issues.map(({ file, line, message }) => `${file}:${line} ${message}`);
}
