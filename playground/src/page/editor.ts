import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { yaml } from "@codemirror/lang-yaml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  StateEffect,
  StateField,
  type Extension,
} from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, type DecorationSet } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { type Format, MAX_TEXT, type Offer, type Problem, type Span } from "../protocol.js";

/** How an editor is set up, and what it reports. */
export interface EditorOptions {
  label: string;
  /** One line of plain text, in place of a document. */
  isLine?: boolean;
  onChange(): void;
  onTooLong(): void;
  onCursor?(offset: number): void;
}

const MATCH = Decoration.mark({ class: "match" });
const setMatches = StateEffect.define<DecorationSet>();

/** The lit-up matches, which move with the text until the next answer replaces them. */
const matchMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, change) =>
    change.effects.find((effect) => effect.is(setMatches))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

const LANGUAGES = { json: json(), yaml: yaml(), toml: StreamLanguage.define(toml) };

/** A CodeMirror editor. Tab is left to the browser, so that the keyboard can always leave it. */
export class Editor {
  readonly #view: EditorView;
  readonly #language = new Compartment();

  constructor(
    parent: HTMLElement,
    private readonly options: EditorOptions,
  ) {
    const { label, isLine, onChange, onCursor, onTooLong } = options;
    const extensions: Extension = [
      isLine ? [] : [lineNumbers(), syntaxHighlighting(classHighlighter), this.#language.of([])],
      matchMarks,
      EditorView.lineWrapping,
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, "aria-multiline": String(!isLine) }),
      EditorState.transactionFilter.of((change) => {
        if (change.newDoc.length > MAX_TEXT) onTooLong();
        else if (!isLine || change.newDoc.lines === 1) return change;
        return [];
      }),
      EditorView.clipboardInputFilter.of((text) =>
        isLine ? text.trim().replace(/\s*\n\s*/g, " ") : text,
      ),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onChange();
        if (update.selectionSet) onCursor?.(update.state.selection.main.head);
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    const insert = this.options.isLine ? text.replace(/[\r\n]/g, " ") : text;
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** Underlines problems, and lights up matches. */
  annotate(problems: readonly (Problem | undefined)[], matches: readonly Span[] = []): void {
    const view = this.#view;
    const diagnostics = problems.flatMap((problem) =>
      problem?.span
        ? { ...this.#clamp(problem.span), message: problem.message, severity: "error" as const }
        : [],
    );
    const spans = matches.map((span) => this.#clamp(span)).filter(({ from, to }) => from < to);
    const marks = Decoration.set(
      spans.map(({ from, to }) => MATCH.range(from, to)),
      true,
    );
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setMatches.of(marks) });
  }

  /** Colours the text as a format. */
  highlightAs(format: Format): void {
    this.#view.dispatch({ effects: this.#language.reconfigure(LANGUAGES[format]) });
  }

  /** Makes some changes as one step of the history, and moves the focus to the first. */
  change(changes: Offer["changes"]): void {
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
    const { from, insert } = changes[0]!;
    this.reveal({ from, to: from + insert.length });
  }

  /** Selects a span, and moves the focus to it. */
  reveal(span: Span): void {
    const { from, to } = this.#clamp(span);
    this.#view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.#view.focus();
  }

  #clamp({ from, to }: Span): Span {
    const { length } = this.#view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
