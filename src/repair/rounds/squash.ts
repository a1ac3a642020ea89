// Restates the rounds of a repair as one batch. Every move stays a move, so that a file keeps the
// text of what has moved. Several writes to one value become one fix.
import { isBranch } from "../../data/read.js";
import { copy } from "../../data/values.js";
import { commit, stage } from "../../fix/batch.js";
import { BatchBuilder, type Draft, type Link } from "../../fix/sequence/builder.js";
import type { Change, Fix } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import type { AppliedFix } from "./origin-tracker.js";

/** A fix that gave a place its value, as long as later fixes can be folded into it. */
interface Write {
  readonly draft: Draft;
  readonly round: number;
  /** What the place held before; `undefined` if the fix has made it. */
  readonly replaced: { readonly old: unknown } | undefined;
  /** A copy of the value, once something was folded into it. */
  box?: { value: unknown };
}

/** A fix for one of its changes. Its conditions were about data that the batch will not meet. */
function restated(fix: Fix, isFirstRound: boolean): Fix {
  const bare = { ...fix };
  delete bare.all;
  if (!isFirstRound) delete bare.guards;
  if (!isFirstRound || fix.op !== "move") delete bare.expect;
  return bare;
}

const addsElement = (change: Change): boolean =>
  (change.op === "add" || change.op === "move") && typeof change.path.keys().at(-1) === "number";

class Squash {
  readonly #builder: BatchBuilder;
  /** By container and key. */
  readonly #writes = new Map<unknown, Map<unknown, Write>>();
  #round = 0;
  /** A selector finds what it found in its round only until the batch puts an element elsewhere. */
  #keepsSelectors = true;

  constructor(
    root: unknown,
    private readonly isForText: boolean,
  ) {
    this.#builder = new BatchBuilder(root);
  }

  addRound(placedFixes: readonly AppliedFix[]): void {
    const builder = this.#builder;
    const idle = placedFixes.map(({ fix, place, to, changes }): Draft | undefined => {
      if (changes.length > 0) return undefined;
      const [path, toPath] = [place, to].map(
        (at) => at && builder.routeOf(builder.linksTo(at.keys())),
      );
      return { fix: restated(fix, this.#round === 0), path, to: toPath };
    });
    for (const [at, placed] of placedFixes.entries()) {
      this.#keepsSelectors &&= !placed.changes.some(addsElement);
      if (idle[at]) this.#addWhole(idle[at]);
      else if (!placed.place && this.#keepsSelectors) this.#addWithSelectors(placed);
      else for (const change of placed.changes) this.#add(placed, change);
    }
    this.#round++;
    this.#keepsSelectors = false;
  }

  finish(): Fix[] {
    return this.#builder.finish();
  }

  /** Adds a fix that may rest on any earlier write, so that nothing more is folded into those. */
  #addWhole(draft: Draft): void {
    this.#builder.drafts.add(draft);
    this.#writes.clear();
  }

  #addWithSelectors({ fix, changes }: AppliedFix): void {
    for (const change of changes) this.#builder.drafts.delete(this.#builder.add(change, fix));
    this.#addWhole({ fix });
  }

  #writeAt(link: Link | undefined): Write | undefined {
    return this.#writes.get(link?.container)?.get(link?.key);
  }

  /** Ends the folding into the writes along a way. */
  #seal(links: readonly Link[]): void {
    for (const link of [undefined, ...links]) this.#writes.get(link?.container)?.delete(link?.key);
  }

  #add(placed: AppliedFix, change: Change): void {
    const builder = this.#builder;
    const fix = restated(placed.fix, this.#round === 0);
    if (fix.expect !== undefined || fix.guards) this.#writes.clear();
    if (change.op === "move" || change.op === "remove") {
      const keys = (change.op === "move" ? change.from : change.path).keys();
      if (change.op === "move" || !this.#fold(fix, keys, keys.length - 1))
        this.#takeAway(fix, change, keys);
      return;
    }
    const keys = change.path.keys();
    // A fix that creates its parents has a longer path than its change.
    const below = placed.place?.keys().slice(keys.length) ?? [];
    const write = placed.place ? fix : { ...fix, value: change.value };
    const deepest = change.op === "add" ? keys.length - 1 : keys.length;
    const isPlain = !placed.kept?.length;
    if (isPlain && this.#fold(write, [...keys, ...below], deepest)) return;

    this.#seal(builder.linksTo(keys.slice(0, deepest)));
    const draft = builder.add(change, write);
    draft.path = [...draft.path!, ...below];
    if (!isPlain) return;
    const link = builder.linksTo([...keys, ...below]).at(-1);
    const replaced = change.op === "replace" && below.length === 0 ? change : undefined;
    this.#note(link, { draft, round: this.#round, replaced });
  }

  #note(link: Link | undefined, write: Write): void {
    const writes = this.#writes.get(link?.container) ?? new Map<unknown, Write>();
    this.#writes.set(link?.container, writes.set(link?.key, write));
  }

  /** Applies a fix to the value that an earlier round wrote at most `deepest` keys down its path. */
  #fold(fix: Fix, keys: readonly unknown[], deepest: number): boolean {
    const links = [undefined, ...this.#builder.linksTo(keys.slice(0, deepest))];
    const depth = links.findIndex((link) => this.#writeAt(link));
    const write = depth < 0 ? undefined : this.#writeAt(links[depth]);
    if (!write || write.round === this.#round) return false;
    // A file keeps the parts of an old container that a write repeats, if it can still recognise them.
    if (depth < keys.length && isBranch(write.replaced?.old)) return false;
    const { draft } = write;
    const box = (write.box ??= { value: copy((draft.fix as { value: unknown }).value) });
    commit(stage(box, [{ ...fix, path: Path.ofKeys(["value", ...keys.slice(depth)]) }]));
    this.#builder.assign(links[depth], box.value);
    const reasons = new Set([draft.fix, fix].flatMap(({ reason }) => reason?.split("; ") ?? []));
    draft.fix = { ...draft.fix, ...box, reason: [...reasons].join("; ") };
    return true;
  }

  /** Deletes or moves a value. If a write has replaced it, that is dropped, or follows the move. */
  #takeAway(fix: Fix, change: Change, keys: readonly unknown[]): void {
    const builder = this.#builder;
    const links = builder.linksTo(keys);
    const write = this.#writeAt(links.at(-1));
    this.#seal(links);
    const draft = builder.add(change, fix);
    const onto = change.op === "move" ? builder.linksTo(change.path.keys()) : [];
    this.#seal(onto);
    if (!write?.replaced || Array.isArray(onto.at(-1)?.container)) return;
    // A file keeps the comments of an element that repeats another, so the write that made it a repeat stays.
    if (this.isForText && !draft.to && Array.isArray(links.at(-1)?.container)) return;
    builder.drafts.delete(write.draft);
    if (!draft.to) return;
    builder.drafts.add(Object.assign(write.draft, { path: draft.to }));
    this.#note(onto.at(-1), write);
  }
}

/** Turns the fixes of a repair's rounds into one batch for `root`, which is as it was before them. */
export function squashRounds(
  root: unknown,
  rounds: readonly (readonly AppliedFix[])[],
  isForText: boolean,
): Fix[] {
  if (rounds.length === 1) return rounds[0]!.map(({ fix }) => fix);
  const squash = new Squash(root, isForText);
  for (const placedFixes of rounds) squash.addRound(placedFixes);
  return squash.finish();
}
