import { dirname, resolve } from "node:path";
import { printable } from "../../errors.js";
import { type Checker, doubtOf } from "../../files/check/checker.js";
import { UserError } from "../../files/failure.js";
import { documentsIn } from "../../files/read/input-document.js";
import { Plan, type PlanOptions } from "../checking/plan.js";
import { Sources } from "../checking/sources.js";
import type { Input } from "../input/inputs.js";
import { readChunks } from "../input/read.js";
import { counted } from "../output/counted.js";
import type { Session } from "../session.js";

function describe(checker: Checker): string {
  const [{ choice, missingSchema }, doubt] = [checker, doubtOf(checker)];
  if (missingSchema) return `${missingSchema.name} (named in the file; ${missingSchema.message})`;
  if (!choice) return "no schema";
  const caveat = choice.problem ?? (doubt && `in doubt: ${doubt}`);
  return `${choice.name ?? "none"} (${choice.reason}${caveat ? `; ${caveat}` : ""})`;
}

/** The schema of each of a file's documents. One that cannot be read has the schema of its path. */
async function checkersOf(plan: Plan, input: Input, options: PlanOptions): Promise<Checker[]> {
  const checkers = new Map<string, Checker>();
  const reading = { ...options, doc: options.doc ?? "all", mendsSyntax: true };
  try {
    for await (const { pieces } of readChunks(input, reading)) {
      for (const doc of documentsIn(pieces)) {
        const checker = await plan.lookUp(doc, "none");
        checkers.set(describe(checker), checker);
      }
    }
  } catch (error) {
    const checker = input.file === undefined ? undefined : await plan.checkers.forPath(input.file);
    if (!checker?.choice) throw error;
    checkers.set(describe(checker), checker);
  }
  return [...checkers.values()];
}

/** The folder whose lock file it is. Its files are what the repository uses. */
async function lockFolder(session: Session, options: PlanOptions): Promise<string> {
  return dirname((await (await Sources.open(session, options)).store()).vendor.lockFile);
}

/** `pathmend schemas`: lists each file's schema and the reason, and may vendor the remote ones. */
export async function run(session: Session, paths: string[], options: PlanOptions): Promise<void> {
  const home = options.vendor ? await lockFolder(session, options) : ".";
  const names = paths.length > 0 ? paths : [home];
  await Plan.use(session, names, options, async (plan) => {
    const list = (file: string, words: string): void =>
      session.out.write(`${printable(`${file}: ${words}`)}\n`);
    const errors: [error: unknown, file: string][] = [];
    for (const input of plan.inputs) {
      try {
        for (const checker of await checkersOf(plan, input, options)) {
          list(input.name, describe(checker));
          if (checker.kind === "failed") errors.push([checker.error, input.name]);
        }
      } catch (error) {
        errors.push([error, input.name]);
      }
      if (session.out.isFull) await session.drain();
    }
    for (const file of plan.unread) list(file, describe({ kind: "nothing" }));
    for (const [error, file] of errors) session.report(error, file);
    const { catalogProblem, catalogUrl } = plan.sources;
    if (catalogProblem) session.status(`pathmend: ${catalogProblem}`);
    if (!options.vendor) return;

    if (errors.length > 0) {
      throw new UserError(
        'nothing was saved; to do without a schema, give its files the schema "none"',
      );
    }
    const { vendor, used } = await plan.sources.store();
    vendor.save(used, catalogUrl, !names.some((name) => resolve(name) === resolve(home)));
    session.status(
      printable(
        `${counted(used.size, "file")} saved in ${vendor.folder}; commit it with ${vendor.lockFile}`,
      ),
    );
  });
}
