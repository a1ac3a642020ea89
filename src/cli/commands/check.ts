import { noticesOf } from "../checking/notices.js";
import { type Reporter, type ReporterName, REPORTERS, reporting } from "../checking/reporters.js";
import { Subject } from "../checking/subject.js";
import { counted, Tally } from "../checking/tally.js";
import { type SchemaOptions, skipped, Validators } from "../checking/validators.js";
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
export function run(session: Session, files: string[], options: Options): Promise<void> {
  const reporter = REPORTERS[options.reporter](session.out);
  return reporting(session, reporter, () => checkAll(session, files, options, reporter));
}

async function checkAll(
  session: Session,
  files: string[],
  options: Options,
  reporter: Reporter,
): Promise<void> {
  const validators = await Validators.of(session, options);
  const tally = new Tally();
  const [checked, faulty] = [new Set<Input>(), new Set<Input>()];
  await readEach(session, await findInputs(session, files), options, async (part) => {
    const validator = await validators.for(part);
    if (!validator) return session.status(skipped(part));
    const subject = await Subject.of(part.document, validator);
    const notices = noticesOf(part, await subject.tried(await subject.check()));
    checked.add(part.input);
    if (notices.length === 0) return;
    faulty.add(part.input);
    tally.add(notices);
    session.fail(Exit.mismatch);
    for (const notice of notices) reporter.issue(notice);
  });
  if (checked.size > 0) session.status(summaryOf(tally, checked.size, faulty.size));
}
