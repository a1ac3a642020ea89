// The pipeline of every editing command: read, edit each part, then print, compare or save.
import { printable } from "../../errors.js";
import { CommandError, systemWords } from "../failure.js";
import type { InputOptions } from "../input/batches.js";
import { positionOf, tracked } from "../input/each.js";
import { foreignByName } from "../input/foreign.js";
import type { Input } from "../input/inputs.js";
import { Part, type Batch } from "../input/part.js";
import { printHeader } from "../output/unified.js";
import type { Session } from "../session.js";
import { bytesOf, isEdited, printDiff, printText } from "./results.js";
import { Replacement } from "./replacement.js";

/** The flags of an editing command. With neither `write` nor `diff`, the new text is printed. */
export interface EditingOptions extends InputOptions {
  write?: boolean;
  diff?: boolean;
}

/**
 * Edits `part.document`. To throw leaves the whole file as it was; so does `false`, which is for
 * an edit that has reported its own errors.
 */
export type Edit = (part: Part) => void | false | Promise<void | false>;

/** What became of a file. */
export type Verdict = "changed" | "unchanged" | "failed";

/** Edits each input on its own, prints a summary, and gives the verdicts in the inputs' order. */
export async function editEach(
  session: Session,
  inputs: readonly Input[],
  options: EditingOptions,
  edit: Edit,
): Promise<Verdict[]> {
  if (options.write && inputs.some(({ file }) => file === undefined)) {
    throw new CommandError("--write needs a file; standard input cannot be saved");
  }
  const { bold } = session.err.colors;
  const prints = !options.write && !options.diff;
  const verdicts: Verdict[] = [];
  for (const [index, input] of inputs.entries()) {
    // With --write, the work matters even when nobody reads about it.
    if (session.out.error && !options.write) return verdicts;
    const name = printable(input.name);
    if (prints && inputs.length > 1) session.status(bold(`==> ${name} <==`));
    const verdict = await editFile(session, input, positionOf(index, inputs), options, edit);
    if (options.write && verdict === "changed") session.status(`${bold(`${name}:`)} saved`);
    verdicts.push(verdict);
  }
  if (inputs.length > 1 || (!prints && verdicts[0] === "unchanged")) {
    session.status(summaryOf(verdicts, options.write ? "changed" : "would change"));
  }
  return verdicts;
}

function summaryOf(verdicts: readonly Verdict[], changed: string): string {
  const counts = Object.entries({ changed, unchanged: "unchanged", failed: "failed" })
    .map(([verdict, words]) => ({ words, count: verdicts.filter((one) => one === verdict).length }))
    .filter(({ count }) => count > 0);
  return counts
    .map(
      ({ words, count }, at) =>
        `${count}${at > 0 ? "" : count === 1 ? " file" : " files"} ${words}`,
    )
    .join(", ");
}

async function editFile(
  session: Session,
  input: Input,
  position: string,
  options: EditingOptions,
  edit: Edit,
): Promise<Verdict> {
  let saved: Replacement | undefined;
  let changed = false;
  try {
    if (!options.format) checkExtension(input);
    const replacement = (saved = options.write ? await Replacement.of(input.file!) : undefined);
    const source = replacement
      ? { ...input, chunks: () => replacement.watch(input.chunks()) }
      : input;
    for await (const batch of tracked(session, source, position, options)) {
      if (session.out.error && !saved) break;
      if (!(await editBatch(batch, edit))) return "failed";
      const differs = batch.pieces.some(isEdited);
      if (options.diff && differs) {
        if (!changed) printHeader(session.out, input.name);
        printDiff(session, batch);
      }
      changed ||= differs;
      if (saved && !changed) saved.keep(batch.size);
      else if (saved) await saved.write(bytesOf(batch)).catch(notSaved);
      else if (!options.diff) printText(session, batch);
    }
    if (changed) await saved?.commit().catch(notSaved);
    return changed ? "changed" : "unchanged";
  } catch (error) {
    session.report(error, input.name);
    return "failed";
  } finally {
    await saved?.close();
  }
}

/** Text of another format can be valid YAML or JSON by chance, and an edit would then spoil it. */
function checkExtension({ file }: Input): void {
  const foreign = foreignByName(file);
  if (!foreign) return;
  throw new CommandError(
    `is ${foreign} by its extension, which pathmend cannot edit (if this is JSON or YAML, use --format)`,
  );
}

function notSaved(error: unknown): never {
  throw new CommandError(`not saved: ${systemWords(error)}`);
}

async function editBatch({ pieces }: Batch, edit: Edit): Promise<boolean> {
  for (const piece of pieces) {
    if (!(piece instanceof Part)) continue;
    try {
      if ((await edit(piece)) === false) return false;
    } catch (error) {
      throw piece.placed(error);
    }
  }
  return true;
}
