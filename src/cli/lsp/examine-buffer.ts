// Runs `check` or `fix` on the text of a buffer.
import { FORMAT_NAMES, formatOfFile } from "../../document/formats.js";
import type { Splice } from "../../document/splices.js";
import type { Checker } from "../../files/check/checker.js";
import { examine, type ExamineOptions } from "../../files/check/examine.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import { ConfigError } from "../../files/config/error.js";
import type { Failure } from "../../files/failure.js";
import type { InputChunk, InputDocument } from "../../files/read/input-document.js";
import type { InputOptions } from "../../files/read/parse.js";
import { type PlacedDocument, placeDocuments } from "../../files/read/placed-documents.js";
import { examineInPlan, examineOptionsFor, explainNoFixes } from "../checking/examination.js";
import { Plan } from "../checking/plan.js";
import type { Input } from "../input/inputs.js";
import { readChunks } from "../input/read.js";
import type { TextBuffer } from "./buffer.js";
import { Dropped, type Pace } from "./pace.js";
import { loggingSession, type Project, type Setup } from "./project.js";

/** One document of a buffer, and what is wrong with it. */
export interface ExaminedDocument extends PlacedDocument {
  readonly checker: Checker;
  readonly options: ExamineOptions;
  /** Those that nothing allows. */
  readonly issues: readonly LocatedIssue[];
  /** The fixes that the run has made, on the document's text as the buffer has it. */
  readonly splices: readonly Splice[];
}

/** What a run has found in one version of a buffer. */
export interface ExaminedBuffer {
  readonly buffer: TextBuffer;
  readonly project: Project;
  readonly setup: Setup;
  readonly documents: readonly ExaminedDocument[];
  /** What kept the buffer, or some of it, from being checked. */
  readonly failures: readonly Failure[];
  /** Whether some text could not be read or repaired, so that `fix` would save none of it. */
  readonly isBroken: boolean;
}

type Findings = Pick<ExaminedDocument, "checker" | "issues" | "splices">;

const UNCHECKED: Findings = { checker: { kind: "nothing" }, issues: [], splices: [] };

/** An input whose text is in memory. */
export function inputWith(file: string | undefined, bytes: Uint8Array): Input {
  return {
    name: file ?? "<untitled>",
    file,
    async *chunks() {
      yield bytes;
    },
  };
}

/** How a buffer is read, or `undefined` if it holds no data. */
function readingOf(
  buffer: TextBuffer,
  file: string | undefined,
  setup: Setup,
): InputOptions | undefined {
  const { uri, text, bytes, document } = buffer;
  const language = [...FORMAT_NAMES, "jsonl" as const].find((name) => name === document.languageId);
  if (file !== undefined) {
    // Under any other name, a text is meant to be checked if it names its schema.
    const namesSchema = language && !formatOfFile(file) && /[$:]schema/.test(text);
    return namesSchema || setup.candidates.isData(file, bytes) ? {} : undefined;
  }
  // Other schemes show texts that cannot be mended, such as old revisions.
  const isNew = uri.startsWith("untitled:") && language;
  return isNew && setup.candidates.isData(`-.${language}`, bytes)
    ? { format: language }
    : undefined;
}

/** One run on a buffer. */
class BufferRun {
  readonly documents: ExaminedDocument[] = [];
  readonly failures: Failure[] = [];
  isBroken = false;
  readonly #plan: Plan;

  constructor(
    private readonly project: Project,
    private readonly setup: Setup,
    private readonly writes: boolean,
  ) {
    const session = loggingSession(project.context);
    session.onFailure = (failure) => this.failures.push(failure);
    this.#plan = new Plan(session, project.context.options, setup.sources, setup.checkers);
  }

  async read(input: Input, reading: InputOptions, pace: Pace): Promise<void> {
    const { skipsTemplate, session, sources, checkers } = this.#plan;
    const { error } = this.setup;
    const { file } = input;
    const isIgnored = file !== undefined && this.project.ignores(file);
    const isBadConfig = error instanceof ConfigError && sources.mendedConfig === file;
    const isChecked = !isIgnored && (!error || (!!file && checkers.chooser.isConfig(file)));
    if (error && !isIgnored && !isBadConfig) session.report(error);
    const options = { ...reading, doc: "all" as const, mendsSyntax: true, skipsTemplate };
    try {
      const chunks: InputChunk[] = [];
      for await (const chunk of readChunks(input, options)) chunks.push(chunk);
      const whole = { ...chunks[0]!, pieces: chunks.flatMap(({ pieces }) => pieces) };
      for (const { doc, offset } of placeDocuments(whole)) {
        const found = isChecked ? await this.#examine(doc) : UNCHECKED;
        // Reading a config finds more than its schema does, such as an `extends` that leads nowhere.
        this.#add(doc, offset, isBadConfig ? { ...found, issues: error.issues } : found);
        await pace();
      }
    } catch (thrown) {
      if (thrown instanceof Dropped) throw thrown;
      this.isBroken = true;
      if (isChecked) session.report(thrown, input.name);
    }
  }

  #add(doc: InputDocument, offset: number, { checker, issues, splices }: Findings): void {
    const options = examineOptionsFor(this.#plan, doc, checker, this.project.context.options);
    const open = issues.filter(({ allowedBy }) => !allowedBy);
    this.documents.push({ doc, offset, checker, options, issues: open, splices });
  }

  async #examine(doc: InputDocument): Promise<Findings> {
    const [plan, { writes }, flags] = [this.#plan, this, this.project.context.options];
    try {
      const found =
        (await examineInPlan(plan, doc, flags, examine, { writes })) ?? (await this.#faults(doc));
      this.isBroken ||= !!doc.error;
      explainNoFixes(plan, doc, found.checker, found.issues, flags, "has no fixes");
      return found;
    } catch (error) {
      this.isBroken = true;
      plan.session.report(doc.locateError(error));
      return UNCHECKED;
    }
  }

  /** As in a file that is named to the command, bad syntax needs no schema. Only `none` excuses it. */
  async #faults(doc: InputDocument): Promise<Findings> {
    const checker = doc.error && (await this.#plan.lookUp(doc));
    if (!checker || checker.kind === "off") return UNCHECKED;
    const options = examineOptionsFor(this.#plan, doc, checker, this.project.context.options);
    return { checker, ...(await examine(doc, checker, options)) };
  }
}

/** Checks a buffer. With `writes`, its documents first get their safe fixes, which the buffer does not. */
export async function examineBuffer(
  buffer: TextBuffer,
  project: Project,
  pace: Pace,
  writes = false,
): Promise<ExaminedBuffer> {
  const setup = await project.setup;
  await pace();
  const file = project.fileOf(buffer);
  const [run, reading] = [new BufferRun(project, setup, writes), readingOf(buffer, file, setup)];
  if (reading) await run.read(inputWith(file, buffer.bytes), reading, pace);
  const { documents, failures, isBroken } = run;
  project.hasFailed ||= failures.length > 0;
  return { buffer, project, setup, documents, failures, isBroken };
}
