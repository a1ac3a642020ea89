// For `check --accept` and `fix --interactive`: gathers a run's issues, and saves them in the config as allowed.
import { join } from "node:path";
import { addTo } from "../../add-to.js";
import { equal } from "../../data/values.js";
import { Document } from "../../document/document.js";
import { loadFormat } from "../../document/formats.js";
import { printable } from "../../errors.js";
import { entriesFor, writeEntries } from "../../files/check/allow/accept.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import { CONFIG_NAMES } from "../../files/config/find.js";
import { LocatedError, UserError } from "../../files/failure.js";
import { pathsFrom } from "../../files/folders.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { schemaFormatOf } from "../../files/schemas/read.js";
import type { AllowEntry } from "../../repair/allow/allow-list.js";
import { editEach } from "../editing/edit.js";
import { DISK } from "../input/disk.js";
import { inputOf } from "../input/inputs.js";
import { homeFolder } from "../input/own-files.js";
import { counted } from "../output/counted.js";
import { writeWhole } from "../remote/cache.js";
import type { Session } from "../session.js";
import type { Plan } from "./plan.js";

/** The issues that one run accepts. */
export class Acceptance {
  readonly #file: string;
  readonly #pathOf: (file: string) => string;
  readonly #entries = new Map<string, AllowEntry[][]>();

  /** `given` is the value of `--config`. */
  constructor(
    private readonly session: Session,
    private readonly plan: Plan,
    given: string | undefined,
  ) {
    if (plan.inputs.some(({ isStdin }) => isStdin))
      throw new UserError("--accept needs files; an issue of standard input cannot be allowed");
    this.#file =
      given ?? plan.sources.config?.file ?? join(homeFolder(undefined), CONFIG_NAMES[0]!);
    this.#pathOf = pathsFrom(DISK, this.#file);
  }

  /** Takes the issues of a document that parses. */
  add(doc: InputDocument, located: readonly LocatedIssue[]): void {
    const { name } = doc.input;
    const entries = entriesFor(doc, this.#pathOf(name), located);
    addTo(this.#entries, name, entries);
  }

  /** Saves the issues of all files but the `failed` ones, and drops the `stale` entries. Says what it did. */
  async save(failed: ReadonlySet<string>, stale: readonly number[]): Promise<string> {
    const added = [...this.#entries].flatMap(([name, all]) => (failed.has(name) ? [] : all.flat()));
    if (added.length + stale.length === 0) return "nothing to accept";
    const isSaved = await (DISK.exists(this.#file)
      ? this.#edit(added, stale)
      : this.#create(added));
    if (!isSaved) return "nothing was accepted";
    const dropped =
      stale.length > 0
        ? `, and ${counted(stale.length, "stale entry", "stale entries")} dropped`
        : "";
    return `${counted(added.length, "issue")} accepted in ${printable(this.#file)}${dropped}`;
  }

  async #edit(added: readonly AllowEntry[], stale: readonly number[]): Promise<boolean> {
    const { session, plan } = this;
    const [status] = await editEach(
      session,
      [inputOf(session, this.#file)],
      { write: true },
      ({ document }) => {
        const { allow = [] } = Object(document.value) as { allow?: unknown };
        // The stale entries are known by their indices.
        if (stale.length > 0 && !equal(allow, plan.sources.config!.allow.entries))
          throw new UserError("not saved: it has changed since it was read");
        writeEntries(document, added, stale);
      },
    );
    return status === "changed";
  }

  async #create(added: readonly AllowEntry[]): Promise<boolean> {
    const file = this.#file;
    try {
      const format = await loadFormat(schemaFormatOf(file) ?? "yaml");
      const document = new Document("", format);
      writeEntries(document, added, []);
      writeWhole(file, String(document));
      return true;
    } catch (error) {
      this.session.report(new LocatedError(file, error));
      return false;
    }
  }
}
