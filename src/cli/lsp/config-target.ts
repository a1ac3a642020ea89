// The config that an issue is allowed in, as the editor has it or would get it.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Document } from "../../document/document.js";
import { decode } from "../../document/encoding.js";
import { guessFormat, loadFormat } from "../../document/formats.js";
import { CONFIG_NAMES } from "../../files/config/find.js";
import { schemaFormatOf } from "../../files/schemas/read.js";
import { realPathOf } from "../input/boundary.js";
import { homeFolder } from "../input/own-files.js";
import { bufferAt, TextBuffer } from "./buffer.js";
import type { ExaminedBuffer } from "./examine-buffer.js";
import type { TargetState } from "./workspace-edit.js";

/** A config, ready for an edit. */
export interface ConfigTarget {
  readonly buffer: TextBuffer;
  readonly state: TargetState;
  readonly document: Document;
  /** The path of the checked file from the config's folder. */
  readonly checkedFile: string;
}

/** Returns the config of a buffer. If there is none, it is a new one, where `check --accept` would put it. */
export async function configTargetOf(examined: ExaminedBuffer): Promise<ConfigTarget | undefined> {
  const { project, setup } = examined;
  const { config, files } = setup.sources;
  const checked = project.fileOf(examined.buffer);
  if (checked === undefined) return undefined;
  const file = config?.file ?? join(homeFolder(undefined, files), CONFIG_NAMES[0]!);
  const path = files.locate(file);
  // A link that leads nowhere is no config, and an editor would create the file wherever it points.
  if (!config && lstatSync(path, { throwIfNoEntry: false })) return undefined;
  const open = config && bufferAt(project.context.buffers, realPathOf(path));
  // An editor's positions in a file that it opens leave out the byte order mark.
  const text = open?.text ?? (config ? decode(files.read(file)).text : "");
  return {
    buffer: open ?? new TextBuffer(TextDocument.create(examined.buffer.uriOf(path), "", 0, text)),
    state: open ? "open" : config ? "closed" : "new",
    document: new Document(text, await loadFormat(schemaFormatOf(file) ?? guessFormat(text))),
    checkedFile: files.relative(checked, file),
  };
}
