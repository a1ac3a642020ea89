// What a person can do about the issues of a document. The terminal, the editor and the playground all ask here.
import type { Document } from "../../../document/document.js";
import type { InputDocument } from "../../read/input-document.js";
import { type Checker, validatorOf } from "../checker.js";
import type { RepairFlags } from "../data.js";
import type { LocatedIssue } from "../issues.js";
import { type Action, type FixAction, minimalSplices } from "./action.js";
import { commentAction, configAction } from "./allow-actions.js";
import { DataActions } from "./data-actions.js";
import { syntaxActions } from "./syntax-actions.js";

/** One version of a document, as it was examined. */
export interface Subject {
  readonly doc: InputDocument;
  readonly checker: Checker;
  readonly options?: RepairFlags;
  /** All the issues that `examine` has found in the current text. */
  readonly issues: readonly LocatedIssue[];
  /** Whether an issue is to stay, so that no action on an anchor may end it. By default, if it is allowed. */
  readonly isMeant?: (located: LocatedIssue) => boolean;
  /** Where the document starts in its file's text. The splices of all actions count from the file's start. */
  readonly offset?: number;
}

const isAllowed = ({ allowedBy }: LocatedIssue): boolean => allowedBy !== undefined;

/**
 * The actions of a document's issues. Each is tried on a copy, which costs a parse, so ask only for those
 * that are shown. None changes the document, and after an edit it must be examined again.
 */
export class Actions {
  #data: DataActions | undefined;

  constructor(private readonly subject: Subject) {}

  /** An issue's fix or its choices, the likeliest first, without those that cannot be written. */
  async fixesFor(located: LocatedIssue): Promise<FixAction[]> {
    const { doc, issues } = this.subject;
    const actions = located.fault
      ? syntaxActions(doc, located, issues)
      : await this.#dataActions()?.of(located.issue);
    return actions?.map((action) => this.#inFile(action)) ?? [];
  }

  /** Allows an issue by a comment, if its document parses and can hold one. */
  allowByComment(located: LocatedIssue): Action | undefined {
    const action = commentAction(this.subject.doc, located);
    return action && this.#inFile(action);
  }

  /**
   * Allows an issue by splices on the text of a config, which is empty for a new one. `file` is the
   * path of the issue's file from the config's folder.
   */
  allowInConfig(located: LocatedIssue, file: string, config: Document): Action | undefined {
    return configAction(this.subject.doc, located, file, config);
  }

  #dataActions(): DataActions | undefined {
    const { doc, checker, issues, options = {}, isMeant = isAllowed } = this.subject;
    const validator = validatorOf(checker);
    if (this.#data || !validator || doc.error) return this.#data;
    const ofData = issues.filter(({ fault }) => !fault);
    return (this.#data = new DataActions(doc.document, ofData, isMeant, validator, options));
  }

  #inFile<T extends Action>(action: T): T {
    const { doc, offset } = this.subject;
    return { ...action, splices: minimalSplices(doc.text, action.splices, offset) };
  }
}
