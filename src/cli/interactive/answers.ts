// The answers that a question takes.
import type { FixAction } from "../../files/check/actions/action.js";

/** An answer that is a word. It may be typed in full, or as its letter. */
export type Word = "yes" | "no" | "all" | "allow" | "quit" | "help";

const WORDS: Readonly<Record<Word, readonly [letter: string, meaning: string]>> = {
  yes: ["y", "make this edit"],
  no: ["n", "leave the issue as it is, for this run"],
  all: ["a", "make this edit, and every other fix of this repair in this run"],
  allow: ["w", "leave the issue as it is, and add it to allow in the config"],
  quit: ["q", "ask nothing more, and keep what was accepted"],
  help: ["?", "show this list"],
};

/** The answers to one question. */
export class Answers {
  readonly #words: readonly Word[];

  constructor(
    private readonly actions: readonly FixAction[],
    mayAllow: boolean,
  ) {
    // A choice is too unsure to be made unseen.
    const offers = { yes: actions.length === 1, all: !actions[0]!.isChoice, allow: mayAllow };
    const all = Object.keys(WORDS) as Word[];
    this.#words = all.filter((word) => offers[word as keyof typeof offers] ?? true);
  }

  /** Such as `[y]es, [n]o, [a]ll, allo[w], [q]uit, [?] help: `. */
  get prompt(): string {
    const words = this.#words.map((word) => {
      const [letter] = WORDS[word];
      return word.includes(letter) ? word.replace(letter, `[${letter}]`) : `[${letter}] ${word}`;
    });
    const numbers = this.actions.length > 1 ? [`[1-${this.actions.length}]`] : [];
    return `${[...numbers, ...words].join(", ")}: `;
  }

  /** A line for each answer. */
  get help(): string {
    const rows = [
      ...(this.actions.length > 1 ? [[`1-${this.actions.length}`, "make that edit"]] : []),
      ...this.#words.map((word) => [`${WORDS[word][0]}, ${word}`, WORDS[word][1]]),
      ["Ctrl-C", "stop, and leave this file as it was"],
    ];
    return rows.map(([keys, meaning]) => `  ${keys!.padEnd(10)}${meaning}`).join("\n");
  }

  /** Reads a line. Whatever is no answer here asks for help. */
  read(line: string): FixAction | Word {
    const typed = line.trim().toLowerCase();
    const chosen = /^\d+$/.test(typed) ? this.actions[Number(typed) - 1] : undefined;
    return chosen ?? this.#words.find((word) => [word, WORDS[word][0]].includes(typed)) ?? "help";
  }
}
