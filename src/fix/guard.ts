// Turns fixes that suit one value into fixes that are safe to save: list elements are named by a
// filter where they can be, and guarded by a fingerprint where they cannot.
import { occupant, type Slot } from "../evaluator/aim.js";
import { memberIs } from "../evaluator/conditions.js";
import { MISSING } from "../evaluator/containers.js";
import { Attr, keyStep } from "../evaluator/nodes.js";
import type { Place } from "../evaluator/place.js";
import { Filter } from "../evaluator/selectors.js";
import { isSelector, stepsText, type PathNode, type Steps } from "../evaluator/steps.js";
import { copy } from "../evaluator/values.js";
import { Path, type PathLike } from "../path/path.js";
import { Draft } from "./draft.js";
import { Fingerprints } from "./fingerprint.js";
import type { Fix, Guard } from "./fix.js";
import { countIds, ID_MEMBERS, idOf } from "./identity.js";
import { intentsOf, type Intent } from "./intents.js";
import { perform } from "./perform.js";
import { checkFixes, type Checked } from "./validate.js";

/** What a fix does at the last step of a path. A move takes at one path and gives at the other. */
type Role = "replace" | "take" | "give" | "insert";

/** A fix as it ran. `old` is a copy of what it replaced or deleted. */
interface Run {
  readonly checked: Checked;
  readonly intent: Intent | undefined;
  readonly old: unknown;
}

function filterFor(member: string, id: string | number): Filter {
  return new Filter(memberIs([new Attr(member)], id));
}

function textOf(nodes: Steps): PathLike {
  const path = Path.from(nodes);
  return path.isSpoken ? path.toString() : path;
}

/** Names places, knowing the data both before and after the whole batch. */
class Namer {
  readonly #before = new Fingerprints();
  readonly #after: Fingerprints;
  readonly #counts = new Map<
    unknown,
    Record<string, [Map<unknown, number>, Map<unknown, number>]>
  >();

  constructor(private readonly draft: Draft) {
    this.#after = new Fingerprints(draft);
  }

  /** The steps to a slot. The guard that they need, if any, is added to `guards`. */
  stepsTo(nodes: Steps, slot: Slot, role: Role, guards: Guard[], value?: unknown): Steps {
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
      if (this.draft.list(list)?.isReshaped) guard ??= this.#guard(steps, list);
      else if (!action)
        guard ??= this.#guard(
          [...steps, keyStep(key)],
          list[key as number],
          this.draft.read(list, key),
        );
      steps.push(keyStep(key));
    }
    if (guard && Path.from(steps).isSpoken) guards.push(guard);
    return [...steps, ...nodes.slice(steps.length)];
  }

  /** The guard of a place that holds nothing until the fix has run. */
  vacancy(steps: Steps, after: unknown): Guard {
    return this.#guard(steps, MISSING, after);
  }

  #guard(steps: Steps, before: unknown, after: unknown = before): Guard {
    return { path: stepsText(steps), is: this.#before.of(before), done: this.#after.of(after) };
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
      if (before === 0 && after === 1)
        return this.vacancy([...steps, filterFor(member, id!)], element);
    }
    return undefined;
  }
}

function portable({ checked: { fix, nodes, to }, intent, old }: Run, namer: Namer): Fix {
  const result: Record<string, unknown> = {
    ...fix,
    path: textOf(nodes),
    ...(to && { to: textOf(to) }),
  };
  if (!intent) return result as unknown as Fix;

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
 * The portable form of fixes that apply to `root` as one batch. A fix that has a selector already
 * says what it means, and stays as it is. `root` is not changed, and may be frozen.
 */
export function guardFixes(root: unknown, fixes: readonly Fix[]): Fix[] {
  const draft = new Draft(root, false);
  const runs = checkFixes(fixes).map((checked, index): Run => {
    const { fix, nodes, to = [] } = checked;
    const intents = intentsOf(checked, draft);
    const intent = fix.all || [...nodes, ...to].some(isSelector) ? undefined : intents[0];
    let old: unknown = MISSING;
    if (intent?.op === "remove") old = copy(intent.from.value, draft);
    if (intent?.op === "put" && fix.op === "set") old = copy(occupant(intent.slot, draft), draft);
    for (const each of intents) perform(each, fix, index, draft);
    return { checked, intent, old };
  });
  const namer = new Namer(draft);
  return runs.map((run) => portable(run, namer));
}
