// The lock file, which lists the remote files that a repository keeps copies of.
import { pathLabel } from "../../errors.js";
import { jsonSchema } from "../../repair/adapters/json-schema.js";
import { check } from "../../repair/check.js";
import { LocatedError, UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";
import { readStored } from "../read/stored-file.js";

/** The copy of one remote file. */
export interface LockEntry {
  /** The copy's name in the vendor folder. */
  readonly file: string;
  /** The hash of its bytes, in hexadecimal. */
  readonly sha256: string;
}

/** A lock file's contents. */
export interface Lock {
  /** The URL of the catalog that was used. */
  readonly catalog?: string;
  /** The copies, by URL. */
  readonly files: Readonly<Record<string, LockEntry>>;
}

const LOCK_SCHEMA = {
  type: "object",
  required: ["version", "files"],
  additionalProperties: false,
  properties: {
    version: { const: 1 },
    catalog: { type: "string", pattern: "^https?://" },
    files: {
      type: "object",
      additionalProperties: {
        type: "object",
        required: ["file", "sha256"],
        properties: {
          // A name with no folder in it cannot lead a read or a removal elsewhere.
          file: { type: "string", pattern: "^\\w[\\w.-]*$" },
          sha256: { type: "string", pattern: "^[0-9a-f]{64}$" },
        },
      },
    },
  },
};

/** Reads a lock file. Throws if it is not valid. */
export async function readLock(files: FileAccess, file: string): Promise<Lock> {
  const doc = await readStored(files, file, "lock file");
  const { value } = doc.document;
  const [issue] = check(value, jsonSchema(LOCK_SCHEMA));
  if (!issue) return value as Lock;
  const advice = "delete this file, and run pathmend schemas --vendor --fetch";
  const reason = `${pathLabel(String(issue.path))}: ${issue.message}; ${advice}`;
  throw new LocatedError(doc.locate(issue.path), new UserError(reason));
}

/** Returns a lock file's text. The same contents always give the same text. */
export function lockText({ catalog, files }: Lock): string {
  const sorted = Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1));
  return `${JSON.stringify({ version: 1, catalog, files: Object.fromEntries(sorted) }, null, 2)}\n`;
}
