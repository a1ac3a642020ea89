import { readFileSync } from "node:fs";
import { run, writeFiles } from "./run.js";

/** Writes files; a value that is not text is written as JSON. */
export function write(files: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(files)) {
    writeFiles({ [name]: typeof value === "string" ? value : JSON.stringify(value) });
  }
}

export const read = (name: string): string => readFileSync(name, "utf8");

/** Runs a command line on this standard input. */
export const pathmend = (line: string, stdin = "") => run(line, { stdin });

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
