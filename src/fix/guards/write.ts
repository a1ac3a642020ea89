// Turns fixes that suit one value into fixes that are safe to save: list elements are named by a
// filter where they can be, and guarded by a fingerprint where they cannot.
import { PathError } from "../../errors.js";
import { occupant, withParents } from "../../evaluator/aim.js";
import { memberIs } from "../../evaluator/conditions.js";
import { MISSING } from "../../data/read.js";
import { Attr, keyStep } from "../../evaluator/nodes.js";
import { keysTo, origin, type Place } from "../../data/place.js";
import { Filter } from "../../evaluator/selectors.js";
import {
  isKeyStep,
  isSelector,
  stepsText,
  type PathNode,
  type Steps,
} from "../../evaluator/steps.js";
import { copy, equal } from "../../data/values.js";
import { Miss, walk } from "../../evaluator/walk.js";
import { Path, type PathLike } from "../../path/path.js";
import { StagedData } from "../staged/data.js";
import { Fingerprints } from "./fingerprint.js";
import type { Fix, Guard } from "../types.js";
import { countIds, GivenIds, ID_MEMBERS, idOf } from "./identity.js";
import { intentsOf, type Intent } from "../resolve.js";
import { perform } from "../staged/record.js";
import { checkFixes, type Checked } from "../validate.js";

/** What a fix does at the last step of a path. A move takes at one path and gives at the other. */
type Role = "replace" | "take" | "give" | "insert";

/** A fix as it ran. `old` is a copy of what it replaced or deleted. */
interface Run {
  readonly checked: Checked;
  /** None where the fix has a selector, or found its work done. */
  readonly intent: Intent | undefined;
  readonly old: unknown;
  /** Where it has no one intent: the anchors of its path and, in a move, of `to`. */
  readonly anchors: readonly Place[];
}

function filterFor(member: string, id: string | number): Filter {
  return new Filter(memberIs([new Attr(member)], id));
}

function textOf(nodes: Steps): PathLike {
  const path = Path.from(nodes);
  return path.isPrintable ? path.toString() : path;
}

/** Names places, knowing the data both before and after the whole batch. */
class Namer {
  readonly #before = new Fingerprints();
  readonly #after: Fingerprints;
  readonly #counts = new Map<
    unknown,
    Record<string, [Map<unknown, number>, Map<unknown, number>]>
  >();

  readonly #elementPrints = new Map<unknown, Set<string | null>>();

  constructor(
    private readonly draft: StagedData,
    private readonly given: GivenIds,
  ) {
    this.#after = new Fingerprints(draft);
  }

  /** The steps to a slot. The guard that they need, if any, is added to `guards`. */
  stepsTo(
    nodes: Steps,
    slot: Pick<Place, "parent" | "key">,
    role: Role | undefined,
    guards: Guard[],
    value?: unknown,
  ): Steps {
    const chain: Pick<Place, "parent" | "key">[] = [];
    for (let at: (typeof chain)[number] = slot; at.parent; at = at.parent) chain.push(at);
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
          : this.#nameOf(list, key as number, !adds);
      const marker = action === "insert" && name ? this.#absence(steps, list, value) : undefined;
      if (name && (!adds || marker)) {
        guard ??= marker;
        steps.push(name);
        continue;
      }
      if (
        this.draft.list(list)?.isReshaped ||
        (!guard && this.#becomesAnother(list, key as number))
      )
        guard ??= this.#guard(steps, list);
      else if (!action)
        guard ??= this.#guard(
          [...steps, keyStep(key)],
          list[key as number],
          this.draft.read(list, key),
        );
      steps.push(keyStep(key));
    }
    if (guard && Path.from(steps).isPrintable) guards.push(guard);
    return [...steps, ...nodes.slice(steps.length)];
  }

  /** A path whose steps are named up to its anchor. `isLoose` guards all that the anchor holds. */
  stepsPast(nodes: Steps, anchor: Place, isLoose: boolean, guards: Guard[]): Steps {
    const known = guards.length;
    const steps = this.stepsTo(nodes, anchor, undefined, guards);
    const head = steps.slice(0, keysTo(anchor).length);
    if (isLoose && guards.length === known && Path.from(head).isPrintable)
      guards.push(this.#guard(head, anchor.value));
    return steps;
  }

  /** The guard of a place that holds nothing until the fix has run. */
  vacancy(steps: Steps, after: unknown): Guard {
    return this.#guard(steps, MISSING, after);
  }

  #guard(steps: Steps, before: unknown, after: unknown = before): Guard {
    return { path: stepsText(steps), is: this.#before.of(before), done: this.#after.of(after) };
  }

  /** Whether an element ends up as another began. In a reordered list, that one would look done. */
  #becomesAnother(list: unknown[], index: number): boolean {
    let prints = this.#elementPrints.get(list);
    if (!prints) {
      prints = new Set(Array.from(list, (element) => this.#before.of(element)));
      this.#elementPrints.set(list, prints);
    }
    const after = this.#after.of(this.draft.read(list, index));
    return after !== this.#before.of(list[index]) && prints.has(after);
  }

  /** How many elements have this id before the batch, and after it. */
  #count(list: unknown[], member: string, id: unknown): [number, number] {
    const counts = this.#counts.get(list) ?? {};
    this.#counts.set(list, counts);
    const [before, after] = (counts[member] ??= [
      countIds(list, member),
      countIds(list, member, this.draft),
    ]);
    return [before.get(id) ?? 0, after.get(id) ?? 0];
  }

  /** A filter that finds this element and no other, all through the batch and on a second run. */
  #nameOf(list: unknown[], index: number, mayGo: boolean): Filter | undefined {
    const { draft } = this;
    const goes = draft.read(list, index) === MISSING;
    if (draft.list(list)?.assigned.has(index) || (goes && !mayGo)) return undefined;
    for (const member of ID_MEMBERS) {
      const id = idOf(list[index], member);
      if (id === undefined || draft.isTouched(list[index], member)) continue;
      if (this.given.count(list, member, id) > 0) continue;
      const [before, after] = this.#count(list, member, id);
      if (before === 1 && after === (goes ? 0 : 1)) return filterFor(member, id);
    }
    return undefined;
  }

  /** The guard that a new element is not in the list yet, if it has an id of its own. */
  #absence(steps: Steps, list: unknown[], element: unknown): Guard | undefined {
    for (const member of ID_MEMBERS) {
      const id = idOf(element, member);
      const [before, after] = id === undefined ? [] : this.#count(list, member, id);
      if (before === 0 && after === 1 && this.given.count(list, member, id) === 1)
        return this.vacancy([...steps, filterFor(member, id!)], element);
    }
    return undefined;
  }
}

/** The last container that a path reaches by plain keys, short of its last step. */
function anchorOf(nodes: Steps, draft: StagedData): Place {
  const selector = nodes.findIndex(isSelector);
  const end = walk(nodes, draft, origin(draft.root), 0, selector < 0 ? nodes.length - 1 : selector);
  return end instanceof Miss ? end.place : end;
}

/** Whether the batch has edited a container by another path, because it stands in two places. */
function isEditedElsewhere(anchor: Place, draft: StagedData): boolean {
  const edited = draft.edits.get(anchor.value)?.place;
  return edited !== undefined && !equal(keysTo(edited), keysTo(anchor));
}

/** Whether the steps past an anchor may take an element by its position. */
function hasIndex(nodes: Steps, anchor: Place): boolean {
  return nodes
    .slice(keysTo(anchor).length)
    .some((node) => isKeyStep(node) && (node.key === MISSING || /^-?\d+$/.test(String(node.key))));
}

/** Whether a fix would leave the finished draft as it is. */
function isSettled(checked: Checked, draft: StagedData): boolean {
  try {
    return intentsOf(checked, draft).length === 0;
  } catch (error) {
    if (error instanceof PathError) return false;
    throw error;
  }
}

/** A fix with no one place keeps its selectors, and is guarded if a second run could go astray. */
function anchored({ checked, anchors }: Run, namer: Namer, draft: StagedData): Fix {
  const { fix, nodes, to } = checked;
  const guards = [...(fix.guards ?? [])];
  const settled = isSettled(checked, draft);
  const [path, destination] = anchors.map((anchor, index) => {
    const steps = index === 0 ? nodes : to!;
    return textOf(namer.stepsPast(steps, anchor, !settled || hasIndex(steps, anchor), guards));
  });
  return {
    ...fix,
    path,
    ...(to && { to: destination }),
    ...(guards.length > 0 && { guards }),
  } as Fix;
}

function portable({ checked: { fix, nodes, to }, old }: Run, intent: Intent, namer: Namer): Fix {
  const result: Record<string, unknown> = {
    ...fix,
    path: textOf(nodes),
    ...(to && { to: textOf(to) }),
  };
  const guards = [...(fix.guards ?? [])];
  const { value } = fix as { value?: unknown };
  if ("from" in intent) {
    const source = { ...intent.from, step: 0, fresh: [] };
    result.path = textOf(namer.stepsTo(nodes, source, "take", guards));
    if (intent.op === "move") result.to = textOf(namer.stepsTo(to!, intent.slot, "give", guards));
  } else {
    const role = intent.op === "insert" ? "insert" : "replace";
    const steps = namer.stepsTo(nodes, intent.slot, role, guards, value);
    if (fix.op === "set" && old === MISSING && guards.length === 0)
      guards.push(namer.vacancy(steps, value));
    result.path = textOf(steps);
  }
  if (old !== MISSING && old !== undefined) result.expect = old;
  if (guards.length > 0) result.guards = guards;
  return result as unknown as Fix;
}

/**
 * The portable form of fixes that apply to `root` as one batch, less those that do nothing.
 * `root` is not changed, and may be frozen.
 */
export function guardFixes(root: unknown, fixes: readonly Fix[]): Fix[] {
  const draft = new StagedData(root, false);
  const given = new GivenIds();
  const runs = checkFixes(fixes).flatMap((checked, index): Run[] => {
    const { fix, nodes, to } = checked;
    const paths = to ? [nodes, to] : [nodes];
    const intents = intentsOf(checked, draft);
    const intent = fix.all || paths.flat().some(isSelector) ? undefined : intents[0];
    const anchors = intent ? [] : paths.map((steps) => anchorOf(steps, draft));
    // In a copy of the data that shares nothing, a fix for the second place has work to do.
    if (intents.length === 0 && !isEditedElsewhere(anchors[0]!, draft)) return [];
    let old: unknown = MISSING;
    if (intent?.op === "remove") old = copy(intent.from.value, draft);
    if (intent?.op === "put" && fix.op === "set") old = copy(occupant(intent.slot, draft), draft);
    for (const each of intents) {
      perform(each, fix, index, draft);
      if (each.op === "remove") continue;
      const { value } = "from" in each ? each.from : (fix as { value: unknown });
      given.note(each.slot, withParents(each.slot, value), draft);
    }
    return [{ checked, intent, old, anchors }];
  });
  const namer = new Namer(draft, given);
  return runs.map((run) =>
    run.intent ? portable(run, run.intent, namer) : anchored(run, namer, draft),
  );
}
