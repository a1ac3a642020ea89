import { printable } from "../../errors.js";
import type { Channel } from "./channel.js";

const QUIET_MS = 500;
const INTERVAL_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A line on a terminal that says how far a long run has come. A short run never shows it. */
export class Progress {
  #due = Date.now() + QUIET_MS;
  #isShown = false;

  constructor(private readonly channel: Channel) {}

  /** Shows the text if an update is due. `now` is for just before one long step. */
  show(text: string, now: boolean = false): void {
    if (!this.channel.supportsEscapes || (!now && Date.now() < this.#due)) return;
    this.#due = Date.now() + INTERVAL_MS;
    this.#isShown = true;
    // A line that wraps cannot be erased, and a character past ASCII may be two columns wide.
    let room = this.channel.columns;
    const fitting = [...printable(text)].filter((char) => (room -= char < "\x80" ? 1 : 2) > 0);
    this.#draw(fitting.join(""));
  }

  /** Takes the line away, to make room for other output. */
  clear(): void {
    if (this.#isShown) this.#draw("");
    this.#isShown = false;
  }

  #draw(text: string): void {
    this.channel.write(ERASE_LINE + text);
    this.channel.flush();
  }
}
