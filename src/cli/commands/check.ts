import { noticesOf } from "../checking/notices.js";
import { type ReporterName, REPORTERS } from "../checking/reporters.js";
import { Subject } from "../checking/subject.js";
import { counted, Tally } from "../checking/tally.js";
import { type SchemaOptions, Validators } from "../checking/validators.js";
import { Exit } from "../failure.js";
import type { InputOptions } from "../input/batches.js";
import { readEach } from "../input/each.js";
import { findInputs, type Input } from "../input/inputs.js";
import type { Session } from "../session.js";

interface Options extends InputOptions, SchemaOptions {
  reporter: ReporterName;
}

function summaryOf({ issues, safe, unsafe }: Tally, checked: number, faulty: number): string {
  if (issues === 0) return `no issues in ${counted(checked, "file")}`;
  const files = faulty < checked ? `${faulty} of ${checked} files` : counted(checked, "file");
  const more = unsafe > 0 ? `, and ${unsafe} more with --unsafe` : "";
  const outlook = safe + unsafe > 0 ? `; pathmend fix would fix ${safe}${more}` : "";
  return `${counted(issues, "issue")} in ${files}${outlook}`;
}

/** `pathmend check`: lists what a schema finds wrong, and changes nothing. */
export async function run(session: Session, files: string[], options: Options): Promise<void> {
  const validators = await Validators.of(options);
  const reporter = REPORTERS[options.reporter](session.out);
  const tally = new Tally();
  const [checked, faulty] = [new Set<Input>(), new Set<Input>()];
  await readEach(session, await findInputs(session, files), options, async (part) => {
    const subject = await Subject.of(part.document, await validators.for(part));
    const issues = await subject.tried(await subject.check());
    checked.add(part.input);
    if (issues.length === 0) return;
    faulty.add(part.input);
    tally.add(issues);
    session.fail(Exit.mismatch);
    for (const notice of noticesOf(part, issues)) reporter.issue(notice);
  });
  reporter.end?.();
  if (checked.size > 0) session.status(summaryOf(tally, checked.size, faulty.size));
}
