// The texts that the editor has open.
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Range, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Range as Offsets } from "../../document/source.js";
import { realPathOf } from "../input/boundary.js";

/** The path of a `file:` URI on this machine, and `undefined` for any other. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Where a buffer's file is. */
interface FilePlace {
  /** Its absolute path, with the links in its folder resolved. */
  readonly path: string;
  /** The same, with all links resolved. */
  readonly realPath: string;
}

function placeOf(uri: string): FilePlace | undefined {
  const path = pathOfUri(uri);
  if (path === undefined) return undefined;
  return { path: join(realPathOf(dirname(path)), basename(path)), realPath: realPathOf(path) };
}

/** One version of an open text. A change makes a new one, so that work on this one is never misled. */
export class TextBuffer {
  readonly uri: string;
  readonly text: string;
  #bytes: Uint8Array | undefined;

  constructor(
    readonly document: TextDocument,
    readonly place: FilePlace | undefined = placeOf(document.uri),
  ) {
    this.uri = document.uri;
    this.text = document.getText();
    if (typeof this.uri !== "string" || typeof this.text !== "string")
      throw new TypeError("a document needs a uri and a text");
  }

  get bytes(): Uint8Array {
    return (this.#bytes ??= Buffer.from(this.text));
  }

  /** The URI of another file. If this one was opened through a link, so is that, or it might be open twice. */
  uriOf(path: string): string {
    const { uri, place } = this;
    const alike = place && join(pathOfUri(uri)!, relative(place.path, path));
    return pathToFileURL(alike && realPathOf(alike) === realPathOf(path) ? alike : path).href;
  }

  /** Turns offsets that count from `base` into the protocol's positions. */
  rangeOf({ start, end }: Offsets, base = 0): Range {
    const { document } = this;
    return { start: document.positionAt(base + start), end: document.positionAt(base + end) };
  }
}

/** The latest version of each open text. */
export type Buffers = TextDocuments<TextBuffer>;

/** Returns an empty set of buffers, which follows the editor once it listens. */
export function createBuffers(): Buffers {
  return new TextDocuments({
    create: (...fields) => new TextBuffer(TextDocument.create(...fields)),
    update({ uri, text, place, document: { languageId } }, changes, version) {
      const copy = TextDocument.create(uri, languageId, version, text);
      return new TextBuffer(TextDocument.update(copy, changes, version), place);
    },
  });
}

/** Returns the buffer of the file at a path that has no links in it. */
export function bufferAt(buffers: Buffers, realPath: string): TextBuffer | undefined {
  return buffers.all().find(({ place }) => place?.realPath === realPath);
}
