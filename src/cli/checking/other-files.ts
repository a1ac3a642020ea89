// Tells the rules with `across` what the run knows better than the disk does.
import { dirname } from "node:path";
import { encode } from "../../document/encoding.js";
import { validatorOf } from "../../files/check/checker.js";
import { examine } from "../../files/check/examine.js";
import { UserError } from "../../files/failure.js";
import { documentsIn, textOfPiece } from "../../files/read/input-document.js";
import { MAX_JSON_SIZE } from "../../limits.js";
import { isWithin } from "../input/boundary.js";
import { DISK } from "../input/disk.js";
import type { Input } from "../input/inputs.js";
import { collect, readChunks } from "../input/read.js";
import { type ExaminingOptions, examineOptionsFor } from "./examination.js";
import type { Plan } from "./plan.js";

/** Reads an input that can be read only once, and lets it be read again. */
async function keepInMemory(input: Input): Promise<Uint8Array> {
  const bytes = await collect(input, MAX_JSON_SIZE);
  if (bytes.length > MAX_JSON_SIZE)
    throw new UserError(
      `${input.name} is over ${MAX_JSON_SIZE / 2 ** 20} MiB, too large for across`,
    );
  input.chunks = async function* () {
    yield bytes;
  };
  return bytes;
}

/** An input's text after the fixes that need no other file; `undefined` if that is the text it has. */
async function repairedAlone(
  plan: Plan,
  input: Input,
  options: ExaminingOptions,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let isChanged = false;
  try {
    // A copy of the input keeps what is learnt of a stream apart from the run itself.
    for await (const { pieces, coding } of readChunks({ ...input }, options)) {
      for (const doc of documentsIn(pieces)) {
        const checker = await plan.lookUp(doc, "alone");
        if (validatorOf(checker) || options.syntax)
          await examine(doc, checker, {
            ...examineOptionsFor(plan, doc, checker, options),
            writes: true,
          });
        if (doc.error) return undefined;
        isChanged ||= doc.text !== doc.extent.text;
      }
      const text = pieces.map(textOfPiece).join("");
      chunks.push(encode({ ...coding, text }));
    }
  } catch {
    // The run itself reports this, and leaves the file as it is.
    return undefined;
  }
  return isChanged ? Buffer.concat(chunks) : undefined;
}

/**
 * Reads the sets before any file is saved, so that the order of the files does not matter. With
 * `repairs`, they show each file of the run as its schema and its other rules will leave it.
 */
export async function prepareOtherFiles(plan: Plan, options: ExaminingOptions): Promise<void> {
  const { inputs, checkers, sources } = plan;
  const rules = new Set(
    inputs.flatMap(({ file }) => checkers.rules!.rulesFor(file).filter(({ across }) => across)),
  );
  if (rules.size === 0) return;
  const { sets } = checkers.rules!;
  // A config that is kept apart from its files says nothing of where they are.
  const home = dirname(sources.config!.file);
  if (inputs.some(({ file }) => file !== undefined && !isWithin(home, file))) sets.folder = ".";
  for (const input of inputs.filter((one) => sets.takes(one, [...rules]))) {
    if (!input.isStdin && !DISK.isFile(input.file!)) continue;
    const piped = input.isStdin ? await keepInMemory(input) : undefined;
    const repaired = options.repairs ? await repairedAlone(plan, input, options) : undefined;
    sets.supply(input, repaired ?? piped, options.format);
  }
  for (const rule of rules) await sets.load(rule);
}
