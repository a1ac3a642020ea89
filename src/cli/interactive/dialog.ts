// `fix --interactive`: the person at the terminal, through all the files of a run.
import { printable } from "../../errors.js";
import type { Checker } from "../../files/check/checker.js";
import type { ExamineOptions } from "../../files/check/examine.js";
import {
  type Question,
  Review,
  type Reviewed,
  type Reviewer,
} from "../../files/check/review/review.js";
import { failureOf, UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { Acceptance } from "../checking/acceptance.js";
import type { Plan } from "../checking/plan.js";
import type { FileStatus } from "../editing/edit.js";
import { counted } from "../output/counted.js";
import { Exit, type Session } from "../session.js";
import { Answers } from "./answers.js";
import { END_OF_INPUT, INTERRUPT, Prompt } from "./prompt.js";
import { printQuestion } from "./question.js";

/** The flags that say what becomes of the answers. */
export interface DialogOptions {
  write?: boolean;
  diff?: boolean;
  config?: string;
}

/** The fixes that "all" stands for: those of one built-in repair, or else of one rule. */
const kindOf = (repair: string | undefined, rule?: string): string => repair ?? `rule ${rule}`;

/** Asks the questions of a run, and keeps what holds from file to file. */
export class Dialog {
  /** Set by Ctrl-C. The file at hand must then be left as it was. */
  isInterrupted = false;
  #hasQuit = false;
  readonly #session: Session;
  readonly #prompt: Prompt;
  readonly #accepted = new Set<string>();
  /** The issues that were allowed in the file at hand. */
  #acceptance: Acceptance | undefined;
  #filesDone = 0;

  constructor(
    private readonly plan: Plan,
    private readonly options: DialogOptions,
  ) {
    if (plan.inputs.some(({ isStdin }) => isStdin))
      throw new UserError("--interactive needs files, as the answers come from standard input");
    if (plan.hasFolder && !options.write && !options.diff)
      throw new UserError("--interactive on a folder needs --write or --diff");
    this.#session = plan.session;
    this.#prompt = new Prompt(plan.session);
  }

  /** Repairs a document as `examine` would, and asks before each fix that is not safe. */
  readonly review = async (
    doc: InputDocument,
    checker: Checker,
    options: ExamineOptions,
  ): Promise<Reviewed> => {
    // An entry cannot allow an issue of the config that holds it.
    const isConfig = checker.choice?.source === "built-in";
    const reviewer: Reviewer = {
      accepts: (repair, rule) => this.#accepted.has(kindOf(repair, rule)),
      hasQuit: () => this.#hasQuit,
      ask: (question) =>
        this.#ask(question, !isConfig && !question.doc.error, options.lineShift ?? 0),
      warn: (error) =>
        this.#session.status(printable(`${doc.input.name}: ${failureOf(error).message}`)),
    };
    const reviewed = await new Review(doc, checker, options, reviewer).run();
    if (reviewed.allowed.length > 0) {
      this.#acceptance ??= new Acceptance(this.#session, this.plan, this.options.config);
      this.#acceptance.add(doc, reviewed.allowed);
    }
    return reviewed;
  };

  /** Saves what was allowed in a file, once the file itself is saved. Says whether the run goes on. */
  readonly endFile = async (status: FileStatus): Promise<boolean> => {
    const [session, acceptance, { inputs }] = [this.#session, this.#acceptance, this.plan];
    const name = printable(inputs[this.#filesDone++]!.name);
    this.#acceptance = undefined;
    if (this.isInterrupted) {
      session.status(`interrupted; ${name} is left as it was`);
      session.fail(Exit.interrupted);
      return false;
    }
    if (acceptance && this.options.write && status !== "failed") {
      session.status(await acceptance.save(new Set(), []));
    } else if (acceptance) {
      const advice = this.options.write ? "" : ": add --write";
      session.status(`${name}: what was allowed is not saved${advice}`);
    }
    const left = inputs.length - this.#filesDone;
    if (!this.#hasQuit || left === 0) return true;
    session.status(`quit; ${counted(left, "file")} not looked at`);
    session.fail(Exit.mismatch);
    return false;
  };

  /** Call it last, in every case. */
  close(): void {
    this.#prompt.close();
  }

  async #ask(
    question: Question,
    mayAllow: boolean,
    lineShift: number,
  ): ReturnType<Reviewer["ask"]> {
    const [session, { located, actions }] = [this.#session, question];
    const answers = new Answers(actions, mayAllow);
    session.out.flush();
    session.progress.clear();
    printQuestion(session.err, question, lineShift);
    for (;;) {
      const line = await this.#prompt.ask(session.err.colors.bold(answers.prompt));
      this.isInterrupted = line === INTERRUPT;
      const answer = line === INTERRUPT || line === END_OF_INPUT ? "quit" : answers.read(line);
      switch (answer) {
        case "help":
          session.status(answers.help);
          continue;
        case "quit":
          this.#hasQuit = true;
          return undefined;
        case "all":
          this.#accepted.add(kindOf(actions[0]!.repair, located.issue.rule));
          return actions[0];
        case "yes":
          return actions[0];
        default:
          return answer;
      }
    }
  }
}
