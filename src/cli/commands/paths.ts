import { leavesOf } from "../../document/leaves.js";
import { printable } from "../../errors.js";
import type { InputOptions } from "../../files/read/parse.js";
import { findInputs } from "../input/inputs.js";
import { readEach } from "../input/read.js";
import { showJson } from "../output/channel.js";
import type { Session } from "../session.js";

/** `pathmend paths`: prints `path = value` for each leaf. */
export async function run(session: Session, files: string[], options: InputOptions): Promise<void> {
  const inputs = await findInputs(session, files);
  const { out } = session;
  const { blue, magenta } = out.colors;

  await readEach(session, inputs, options, async ({ document, input, extent }) => {
    const name = inputs.length > 1 ? `${magenta(printable(input.name))}:` : "";
    const prefix = extent.kind === "file" ? name : `${name}${magenta(extent.number)}:`;
    for (const { path, json } of leavesOf(document)) {
      out.write(`${prefix}${blue(path)} = ${showJson(json, out.colors)}\n`);
      if (out.isFull) await session.drain();
      if (out.error) return;
    }
  });
}
