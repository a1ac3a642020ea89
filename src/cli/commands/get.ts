import { printable } from "../../errors.js";
import { isSelector } from "../../evaluator/index.js";
import type { InputOptions } from "../../files/parse.js";
import { getOrThrow } from "../../path/access.js";
import { select } from "../../path/query.js";
import { pathArgument, valueArgument } from "../arguments.js";
import { findInputs } from "../input/inputs.js";
import { readEach } from "../input/read.js";
import { showJson } from "../output/channel.js";
import type { Session } from "../session.js";

interface Options extends InputOptions {
  json?: boolean;
  default?: string;
}

/** `pathmend get`: prints the value of each match. */
export async function run(
  session: Session,
  text: string,
  files: string[],
  options: Options,
): Promise<void> {
  const path = pathArgument(text);
  const inputs = await findInputs(session, files);
  const { out } = session;
  const mayRepeat = inputs.length > 1 || path.nodes.some(isSelector);

  await readEach(session, inputs, options, async ({ document, input, extent }) => {
    const prefix = inputs.length > 1 ? `${out.colors.magenta(printable(input.name))}:` : "";
    // If there may be several results, each is printed on one line.
    const indent = mayRepeat || extent.kind !== "file" ? "" : "  ";
    const print = (value: unknown, exact: () => string | undefined): void => {
      const isRaw = typeof value === "string" && !options.json;
      const shown = isRaw
        ? out.escape(value)
        : showJson(exact() ?? JSON.stringify(value), out.colors);
      out.write(`${prefix}${shown}\n`);
    };

    let isFound = false;
    for (const match of select(document.value, path)) {
      isFound = true;
      print(match.value, () => document.exactJson(match.path, indent));
      if (out.isFull) await session.drain();
      if (out.error) return;
    }
    if (isFound) return;
    // This throws the error that says where the path stopped.
    if (options.default === undefined) getOrThrow(document.value, path);
    else print(valueArgument(options.default, { string: !options.json }), () => undefined);
  });
}
