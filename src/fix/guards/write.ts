// Turns fixes that suit one value into fixes that are safe to save: list elements are named by a
// filter where they can be, and guarded by a fingerprint where they cannot.
import { Fingerprints } from "../../data/fingerprint.js";
import { keysTo, origin, type Place } from "../../data/place.js";
import { MISSING, read } from "../../data/read.js";
import { copy, equal } from "../../data/values.js";
import { PathError } from "../../errors.js";
import { Attr, currentValue, Filter, isKeyStep, isSelector } from "../../evaluator/index.js";
import {
  keyStep,
  memberIs,
  Miss,
  stepsText,
  walk,
  type WriteTarget,
  withParents,
} from "../../evaluator/index.js";
import type { Nodes, PathNode } from "../../evaluator/index.js";
import { Path, type PathLike } from "../../path/path.js";
import { resolveFix, type Operation } from "../resolve.js";
import { StagedData } from "../staged/data.js";
import { record } from "../staged/record.js";
import type { Fix, Guard } from "../types.js";
import { parseFixes, type ParsedFix } from "../validate.js";
import { countIds, GivenIds, ID_MEMBERS, idOf } from "./identity.js";

/** What a fix does at the last step of a path. A move takes at one path and gives at the other. */
type Role = "replace" | "take" | "give" | "insert";

/** A fix as it ran. `old` is a copy of what it replaced or deleted. */
interface Run {
  readonly parsed: ParsedFix;
  /** None where the fix has a selector, or found its work done. */
  readonly operation: Operation | undefined;
  readonly old: unknown;
  /** What it replaced, not copied: a guard sees that without the edits of earlier fixes. */
  readonly replaced: unknown;
  /** Without an operation: the `anchorOf` its path and, in a move, of `to`. */
  readonly anchors: readonly Place[];
}

function filterFor(member: string, id: string | number): Filter {
  return new Filter(memberIs([new Attr(member)], id));
}

function textOf(nodes: Nodes): PathLike {
  const path = Path.from(nodes);
  return path.isPrintable ? path.toString() : path;
}

/** Both paths of a move within one list call for the same guard. */
function distinct(guards: readonly Guard[]): Guard[] {
  const idOfGuard = ({ path, is, done }: Guard): string => `${is} ${done} ${path}`;
  return [...new Map(guards.map((guard) => [idOfGuard(guard), guard])).values()];
}

/** Writes stable paths and their guards, from the data both before and after the whole batch. */
class PathWriter {
  readonly #before = new Fingerprints();
  readonly #after: Fingerprints;
  readonly #counts = new Map<
    unknown,
    Record<string, [Map<unknown, number>, Map<unknown, number>]>
  >();

  readonly #elementPrints = new Map<unknown, Set<string | null>>();

  constructor(
    readonly staged: StagedData,
    private readonly given: GivenIds,
  ) {
    this.#after = new Fingerprints(staged);
  }

  /** The steps to a write target. The guard that they need, if any, is added to `guards`. */
  stepsTo(
    nodes: Nodes,
    dest: Pick<Place, "parent" | "key">,
    role: Role | undefined,
    guards: Guard[],
    value?: unknown,
  ): Nodes {
    const chain: Pick<Place, "parent" | "key">[] = [];
    for (let at: (typeof chain)[number] = dest; at.parent; at = at.parent) chain.push(at);
    const steps: PathNode[] = [];
    // The outermost guard sees all that lies under it, so one is enough.
    let guard: Guard | undefined;
    for (const [step, { parent, key }] of chain.reverse().entries()) {
      const list = parent!.value;
      if (!Array.isArray(list)) {
        steps.push(nodes[step]!);
        continue;
      }
      const action = step === chain.length - 1 ? role : undefined;
      const adds = action === "insert" || action === "give";
      const name =
        adds && (key as number) >= list.length
          ? new Attr("-")
          : this.#filterOf(list, key as number, !adds);
      const marker =
        action === "insert" && name ? this.#newElementGuard(steps, list, value) : undefined;
      if (name && (!adds || marker)) {
        guard ??= marker;
        steps.push(name);
        continue;
      }
      if (
        this.staged.list(list)?.isReshaped ||
        (!guard && this.#becomesAnother(list, key as number))
      )
        guard ??= this.guard(steps, list);
      else if (!action)
        guard ??= this.guard(
          [...steps, keyStep(key)],
          list[key as number],
          this.staged.read(list, key),
        );
      steps.push(keyStep(key));
    }
    if (guard && Path.from(steps).isPrintable) guards.push(guard);
    return [...steps, ...nodes.slice(steps.length)];
  }

  /** A path that is stable up to its anchor. With `isLoose`, the anchor's whole value is guarded. */
  stepsPast(nodes: Nodes, anchor: Place, isLoose: boolean, guards: Guard[]): Nodes {
    const known = guards.length;
    const steps = this.stepsTo(nodes, anchor, undefined, guards);
    const head = steps.slice(0, keysTo(anchor).length);
    if (isLoose && guards.length === known && Path.from(head).isPrintable)
      guards.push(this.guard(head, anchor.value));
    return steps;
  }

  /** What a place that was given `value` holds after the batch. */
  finalValue({ parent, key, missingKeys }: WriteTarget, value: unknown): unknown {
    if (!parent) return this.staged.root;

    const keys = [key, ...missingKeys];
    const held = keys.reduce((target, each) => this.staged.read(target, each), parent.value);
    return held === MISSING ? value : held;
  }

  /** The guard that a place holds `before` when the batch begins, and `after` once it has run. */
  guard(steps: Nodes, before: unknown, after: unknown = before): Guard {
    return { path: stepsText(steps), is: this.#before.of(before), done: this.#after.of(after) };
  }

  /** Whether an element's new value equals another's old one, which after a reorder would look fixed. */
  #becomesAnother(list: unknown[], index: number): boolean {
    let prints = this.#elementPrints.get(list);
    if (!prints) {
      prints = new Set(Array.from(list, (element) => this.#before.of(element)));
      this.#elementPrints.set(list, prints);
    }
    const after = this.#after.of(this.staged.read(list, index));
    return after !== this.#before.of(list[index]) && prints.has(after);
  }

  /** How many elements have this id before the batch, and after it. */
  #count(list: unknown[], member: string, id: unknown): [number, number] {
    const counts = this.#counts.get(list) ?? {};
    this.#counts.set(list, counts);
    const [before, after] = (counts[member] ??= [
      countIds(list, member),
      countIds(list, member, this.staged),
    ]);
    return [before.get(id) ?? 0, after.get(id) ?? 0];
  }

  /** A filter that finds this element and no other, all through the batch and on a second run. */
  #filterOf(list: unknown[], index: number, mayGo: boolean): Filter | undefined {
    const { staged } = this;
    const goes = staged.read(list, index) === MISSING;
    if (staged.list(list)?.assigned.has(index) || (goes && !mayGo)) return undefined;
    for (const member of ID_MEMBERS) {
      const id = idOf(list[index], member);
      if (id === undefined || staged.isTouched(list[index], member)) continue;
      if (this.given.count(list, member, id) > 0) continue;
      const [before, after] = this.#count(list, member, id);
      if (before === 1 && after === (goes ? 0 : 1)) return filterFor(member, id);
    }
    return undefined;
  }

  /** The guard that a new element is not in the list yet, if it has an id of its own. */
  #newElementGuard(steps: Nodes, list: unknown[], element: unknown): Guard | undefined {
    for (const member of ID_MEMBERS) {
      const id = idOf(element, member);
      const [before, after] = id === undefined ? [] : this.#count(list, member, id);
      if (before === 0 && after === 1 && this.given.count(list, member, id) === 1)
        return this.guard([...steps, filterFor(member, id!)], MISSING, element);
    }
    return undefined;
  }
}

/** The last container that a path reaches by plain keys, short of its last step. */
function anchorOf(nodes: Nodes, staged: StagedData): Place {
  const selector = nodes.findIndex(isSelector);
  const end = walk(
    nodes,
    staged,
    origin(staged.root),
    0,
    selector < 0 ? nodes.length - 1 : selector,
  );
  return end instanceof Miss ? end.place : end;
}

/** Whether the batch has edited a container by another path, because it stands in two places. */
function isEditedElsewhere(anchor: Place, staged: StagedData): boolean {
  const edited = staged.edits.get(anchor.value)?.place;
  return edited !== undefined && !equal(keysTo(edited), keysTo(anchor));
}

/** Whether the steps past an anchor may take an element by its position. */
function hasIndex(nodes: Nodes, anchor: Place): boolean {
  return nodes
    .slice(keysTo(anchor).length)
    .some((node) => isKeyStep(node) && (node.key === MISSING || /^-?\d+$/.test(String(node.key))));
}

/** Whether a fix would leave the staged data as it is. */
function changesNothing(parsed: ParsedFix, staged: StagedData): boolean {
  try {
    return resolveFix(parsed, staged).length === 0;
  } catch (error) {
    if (error instanceof PathError) return false;
    throw error;
  }
}

/** A fix with selectors keeps them, and gets a guard if a second run could change something else. */
function guardWithSelectors({ parsed, anchors }: Run, writer: PathWriter, staged: StagedData): Fix {
  const { fix, nodes, to } = parsed;
  const guards = [...(fix.guards ?? [])];
  const isIdempotent = changesNothing(parsed, staged);
  const [path, destination] = anchors.map((anchor, index) => {
    const steps = index === 0 ? nodes : to!;
    return textOf(
      writer.stepsPast(steps, anchor, !isIdempotent || hasIndex(steps, anchor), guards),
    );
  });
  return {
    ...fix,
    path,
    ...(to && { to: destination }),
    ...(guards.length > 0 && { guards: distinct(guards) }),
  } as Fix;
}

function guardOne(
  { parsed: { fix, nodes, to }, old, replaced }: Run,
  operation: Operation,
  writer: PathWriter,
): Fix {
  const result: Record<string, unknown> = {
    ...fix,
    path: textOf(nodes),
    ...(to && { to: textOf(to) }),
  };
  const guards = [...(fix.guards ?? [])];
  const { value } = fix as { value?: unknown };
  if ("from" in operation) {
    result.path = textOf(writer.stepsTo(nodes, operation.from, "take", guards));
    if (operation.op === "move")
      result.to = textOf(writer.stepsTo(to!, operation.dest, "give", guards));
  } else {
    const role = operation.op === "insert" ? "insert" : "replace";
    const steps = writer.stepsTo(nodes, operation.dest, role, guards, value);
    // Where later fixes edit the written value, a second run would not recognise it.
    const isNewElement = role === "insert" && Array.isArray(operation.dest.parent!.value);
    const final = isNewElement ? value : writer.finalValue(operation.dest, value);
    const needsGuard =
      (fix.op === "set" && old === MISSING) ||
      (fix.op !== "default" && !equal(final, value, writer.staged));
    if (needsGuard && guards.length === 0) guards.push(writer.guard(steps, replaced, final));
    result.path = textOf(steps);
  }
  if (old !== MISSING && old !== undefined) result.expect = old;
  if (guards.length > 0) result.guards = distinct(guards);
  return result as unknown as Fix;
}

/**
 * The portable form of fixes that apply to `root` as one batch, less those that do nothing.
 * `root` is not changed, and may be frozen.
 */
export function guardFixes(root: unknown, fixes: readonly Fix[]): Fix[] {
  const staged = new StagedData(root, false);
  const given = new GivenIds();
  const runs = parseFixes(fixes).flatMap((parsed, index): Run[] => {
    const { fix, nodes, to } = parsed;
    const paths = to ? [nodes, to] : [nodes];
    const operations = resolveFix(parsed, staged);
    const operation = fix.all || paths.flat().some(isSelector) ? undefined : operations[0];
    const anchors = operation ? [] : paths.map((steps) => anchorOf(steps, staged));
    // In a copy of the data that shares nothing, a fix for the second place has work to do.
    const isIdle = operations.length === 0 && !isEditedElsewhere(anchors[0]!, staged);
    // A document may have the value, but in another spelling.
    if (isIdle && !("spellings" in fix)) return [];
    const dest = operation?.op === "put" && fix.op === "set" ? operation.dest : undefined;
    const current = dest ? currentValue(dest) : MISSING;
    const list = dest?.missingKeys.length === 0 && dest.parent?.value;
    // A guard reads an element as it was when the batch began, even if a fix has replaced it.
    const replaced = Array.isArray(list) ? read(list, dest!.key) : current;
    const old = copy(operation?.op === "remove" ? operation.from.value : current, staged);
    for (const each of operations) {
      record(each, fix, index, staged);
      if (each.op === "remove") continue;
      const { value } = "from" in each ? each.from : (fix as { value: unknown });
      given.note(each.dest, withParents(each.dest, value), staged);
    }
    return [{ parsed, operation, old, replaced, anchors }];
  });
  const writer = new PathWriter(staged, given);
  return runs.map((run) =>
    run.operation ? guardOne(run, run.operation, writer) : guardWithSelectors(run, writer, staged),
  );
}
