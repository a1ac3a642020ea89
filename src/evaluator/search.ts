// Evaluates a path with selectors. It goes over the data once, and keeps for each container the
// list of steps that its children may match. So each place matches at most once, in document order,
// and a run of `**` cannot multiply the work.
import { countVisits, enter, type Place } from "../data/place.js";
import { DIRECT, isBranch, MISSING } from "../data/read.js";
import { PathMemo } from "./memo.js";
import { isKeyStep, isSelector, type Scope, type Step, type Steps } from "./step.js";
import { Miss, walk } from "./walk.js";

/** The steps that a container's children are tried against. */
interface Pending {
  readonly step: number;
  /** The concrete key, if the step takes one. */
  key: unknown;
  readonly next: Pending | undefined;
}

/** A container whose children are being visited. */
interface Frame {
  readonly place: Place;
  /** None for the elements of an array, which need no list. */
  readonly keys: readonly unknown[] | undefined;
  readonly count: number;
  /** Keys from here on are not children, but members that a step names, such as `length`. */
  readonly children: number;
  cursor: number;
  readonly pending: Pending | undefined;
  /** The step after the latest `**`, which applies at every depth; -1 if there is none. */
  readonly floating: number;
  readonly below: Frame | undefined;
}

/** Whether a step is a filter whose tests of many children share work. */
const needsMemo = (node: Step): boolean => "needsMemo" in node && node.needsMemo === true;

/** The matches of a path, found one at a time. */
export class Search {
  #frame: Frame | undefined;
  #first: Place | undefined;

  /** Only the steps before `end` count. */
  constructor(
    private readonly nodes: Steps,
    private readonly scope: Scope,
    from: Place,
    private readonly end = nodes.length,
  ) {
    if (!scope.memo && nodes.some(needsMemo)) {
      const { root, view, outermost, current, onUnquoted } = scope;
      this.scope = { root, view, outermost, current, onUnquoted, memo: new PathMemo() };
    }
    // A call without a result has no place, and so no matches.
    if (from.value !== MISSING) this.#first = this.#advance(from, 0);
  }

  next(): Place | undefined {
    let match = this.#first;
    this.#first = undefined;
    while (!match && this.#frame) {
      const frame = this.#frame;
      if (frame.cursor === frame.count) this.#frame = frame.below;
      else match = this.#visit(frame, frame.cursor++);
    }
    return match;
  }

  /** The remaining matches. With `outermost`, none that lies inside another. */
  all(outermost: boolean = false): Place[] {
    const places: Place[] = [];
    for (let place = this.next(); place; place = this.next()) {
      places.push(place);
      if (outermost && this.#frame?.place === place) this.#frame = this.#frame.below;
    }
    return places;
  }

  /** Walks the key steps from `start` on, then queues the children for the next selector. */
  #advance(from: Place, start: number): Place | undefined {
    const { nodes, end } = this;
    let step = start;
    while (step < end && !isSelector(nodes[step]!)) step++;
    const place = step === start ? from : walk(nodes, this.scope, from, start, step);
    if (place instanceof Miss) return undefined;
    return step === end ? place : this.#arrive(place, { step, key: MISSING, next: undefined }, -1);
  }

  #visit(frame: Frame, index: number): Place | undefined {
    const { nodes, scope } = this;
    const { place: parent, floating } = frame;
    const key = frame.keys ? frame.keys[index] : index;
    const isChild = index < frame.children;
    const value = isChild
      ? scope.view.child(parent.value, key)
      : scope.view.read(parent.value, key);

    let passed: Pending | undefined;
    for (let at = frame.pending; at; at = at.next) {
      const node = nodes[at.step]!;
      const passes =
        "accepts" in node ? isChild && node.accepts(value, key, scope, parent) : at.key === key;
      if (passes) passed = { step: at.step + 1, key: MISSING, next: passed };
    }

    const stillFloats = floating >= 0 && isChild && (floating === this.end || isBranch(value));
    if (stillFloats || passed?.next) {
      return this.#arrive({ parent, key, value }, passed, stillFloats ? floating : -1);
    }
    return passed && this.#advance({ parent, key, value }, passed.step);
  }

  /** Queues the children of a place that these steps have reached. Returns the place if it matches. */
  #arrive(place: Place, reached: Pending | undefined, inherited: number): Place | undefined {
    const { nodes, end } = this;
    let floating = inherited;
    for (let at = reached; at; at = at.next) {
      let step = at.step;
      while (step < end && nodes[step]!.kind === "descend") floating = Math.max(floating, ++step);
    }

    let matches = floating === end;
    let pending: Pending | undefined;
    for (let at = reached; at; at = at.next) {
      // Whatever an earlier step could still match, the latest `**` matches as well.
      if (at.step <= floating) continue;
      if (at.step === end) matches = true;
      else pending = { step: at.step, key: MISSING, next: pending };
    }
    if (floating >= 0 && !isBranch(place.value)) floating = -1;
    if (pending || floating >= 0) this.#open(place, pending, floating);
    return matches ? place : undefined;
  }

  #open(place: Place, named: Pending | undefined, floating: number): void {
    const { nodes, scope } = this;
    const target = place.value;
    const only = floating < 0 && !named!.next ? nodes[named!.step] : undefined;
    const known = only?.kind === "filter" ? scope.view.candidates?.(target, only) : undefined;
    const isList = scope.view === DIRECT && Array.isArray(target);
    let keys = known ?? (isList ? undefined : scope.view.childKeys(target));
    const children = (keys ?? (target as unknown[])).length;
    if (floating >= 0) enter(place, children);
    else countVisits(scope.outermost ?? place, children);

    const floats = floating >= 0 && floating < this.end;
    const pending = floats ? { step: floating, key: MISSING, next: named } : named;
    for (let at: Pending | undefined = pending; at; at = at.next) {
      const node = nodes[at.step]!;
      if (!isKeyStep(node)) continue;
      const key = (at.key = node.keyIn(target, scope));
      // `**.length` looks for a key of that name; `**.tags.length` also means an array's own.
      if (at.step === floating || key === MISSING || scope.view.read(target, key) === MISSING)
        continue;
      keys ??= scope.view.childKeys(target);
      if (!keys.includes(key)) keys = [...keys, key];
    }
    const count = keys?.length ?? children;
    this.#frame = {
      place,
      keys,
      count,
      children,
      cursor: 0,
      pending,
      floating,
      below: this.#frame,
    };
  }
}
