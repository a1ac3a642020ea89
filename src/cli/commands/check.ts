import type { InputFile } from "../../files/input-document.js";
import { locateIssues } from "../../files/issues.js";
import type { InputOptions } from "../../files/parse.js";
import { checkDocument, type RepairFlags } from "../../files/repair.js";
import { loadValidators, type SchemaOptions } from "../../files/validators.js";
import { DISK } from "../input/disk.js";
import { findInputs } from "../input/inputs.js";
import { readEach } from "../input/read.js";
import {
  counted,
  IssueCounts,
  type ReporterName,
  REPORTERS,
  reporting,
  skippedLine,
} from "../output/reporters.js";
import { Exit, type Session } from "../session.js";

interface Options extends InputOptions, SchemaOptions, RepairFlags {
  reporter: ReporterName;
}

function summaryOf({ issues, safe, unsafe }: IssueCounts, checked: number, faulty: number): string {
  if (issues === 0) return `no issues in ${counted(checked, "file")}`;
  const files = faulty < checked ? `${faulty} of ${checked} files` : counted(checked, "file");
  const more = unsafe > 0 ? `, and ${unsafe} more with --unsafe` : "";
  const outlook = safe + unsafe > 0 ? `; pathmend fix would fix ${safe}${more}` : "";
  return `${counted(issues, "issue")} in ${files}${outlook}`;
}

/** `pathmend check`: lists what a schema finds wrong, and changes nothing. */
export function run(session: Session, files: string[], options: Options): Promise<void> {
  const reporter = REPORTERS[options.reporter](session.out);
  return reporting(session, reporter, async () => {
    const validatorFor = await loadValidators(DISK, options, (line) => session.status(line));
    const counts = new IssueCounts();
    const [checked, faulty] = [new Set<InputFile>(), new Set<InputFile>()];
    await readEach(session, await findInputs(session, files), options, async (doc) => {
      const validator = await validatorFor(doc);
      if (!validator) return session.status(skippedLine(doc));
      const located = locateIssues(doc, await checkDocument(doc.document, validator, options));
      checked.add(doc.input);
      if (located.length === 0) return;
      faulty.add(doc.input);
      counts.add(located);
      session.fail(Exit.mismatch);
      for (const issue of located) reporter.issue(issue);
    });
    if (checked.size > 0) session.status(summaryOf(counts, checked.size, faulty.size));
  });
}
