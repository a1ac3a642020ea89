// Restates a sequence of changes as one batch. In a sequence, an index means the list as it is by
// then; in a batch, it means the list as it was at first.
import { childKeys, MISSING, read } from "../../data/read.js";
import { Path } from "../../path/path.js";
import type { Change, Fix } from "../types.js";
import { Arrival, type Element, ListOrder } from "./list-order.js";

/** The keys by which the batch reaches a place. An `Arrival` stands for its index. */
export type Route = readonly unknown[];

/** A fix of the batch. Without a `path`, it keeps its own. */
export interface Draft {
  fix: Fix;
  path?: Route;
  to?: Route | undefined;
}

/** One step of the way to a place: the container, and the key by which the batch knows the child. */
export interface Link {
  readonly container: unknown;
  readonly key: unknown;
}

function pathOf(route: Route): Path {
  return Path.ofKeys(route.map((key) => (key instanceof Arrival ? key.index : key)));
}

/** A move that carries the notes of the fix which brought its element: its reason, and any symbols. */
function asMove(fix: Fix): Fix {
  const notes = Reflect.ownKeys(fix).filter((key) => typeof key === "symbol" || key === "reason");
  const entries = notes.map((key) => [key, Reflect.get(fix, key)]);
  return { op: "move", path: [], to: [], ...Object.fromEntries(entries) };
}

/** Follows changes on top of data that stays as it is, and collects a fix for each. */
export class BatchBuilder {
  /** The fixes so far, in order. */
  readonly drafts: Set<Draft> = new Set();
  /** By container and key, the values that were assigned, or `MISSING` for a key that is gone. */
  readonly #assigned = new Map<unknown, Map<unknown, unknown>>();
  readonly #lists = new Map<unknown, ListOrder>();
  /** The containers that a change has gone through or into. */
  readonly #entered = new Set<unknown>();

  constructor(private root: unknown) {}

  /** The way to the place that has these keys now. */
  linksTo(keys: readonly unknown[]): Link[] {
    let container = this.root;
    return keys.map((position) => {
      const key = this.#lists.get(container)?.at(position as number) ?? position;
      const link = { container, key };
      container = this.valueAt(link);
      return link;
    });
  }

  /** The value at the end of a link, without the changes inside it; without a link, the root. */
  valueAt(link: Link | undefined): unknown {
    if (!link) return this.root;
    const { container, key } = link;
    const assigned = this.#assigned.get(container);
    if (assigned?.has(key)) return assigned.get(key);
    return key instanceof Arrival ? key.value : read(container, key);
  }

  /** Replaces the value at the end of a link; without a link, the root. */
  assign(link: Link | undefined, value: unknown): void {
    if (!link) return void (this.root = value);
    const assigned = this.#assigned.get(link.container) ?? new Map<unknown, unknown>();
    this.#assigned.set(link.container, assigned.set(link.key, value));
  }

  /** The route along some links, for a fix to name. */
  routeOf(links: readonly Link[]): Route {
    return links.map(({ container, key }) => {
      this.#entered.add(container);
      this.#lists.get(container)?.use(key as Element);
      return key;
    });
  }

  /** Follows one change, and adds `fix` with the paths of that change. */
  add(change: Change, fix: Fix): Draft {
    const keys = change.path.keys();
    let draft: Draft;
    if (change.op === "add") {
      draft = { fix, path: this.#give(keys, change.value, fix) };
    } else if (change.op === "replace") {
      const links = this.linksTo(keys);
      draft = { fix, path: this.routeOf(links) };
      this.assign(links.at(-1), change.value);
    } else if (change.op === "remove") {
      draft = { fix, path: this.#take(keys).path };
    } else {
      const { path, value } = this.#take(change.from.keys());
      draft = { fix, path, to: this.#give(keys, value, fix) };
    }
    this.drafts.add(draft);
    return draft;
  }

  /** The batch. */
  finish(): Fix[] {
    if (this.#lists.size > 0) this.#placeArrivals(this.root, []);
    for (const list of this.#lists.values()) list.settle();
    return Array.from(this.drafts, ({ fix, path, to }) => ({
      ...fix,
      ...(path && { path: pathOf(path) }),
      ...(to && { to: pathOf(to) }),
    }));
  }

  #orderOf(list: unknown[]): ListOrder {
    let order = this.#lists.get(list);
    if (!order) this.#lists.set(list, (order = new ListOrder(list.length)));
    return order;
  }

  #take(keys: readonly unknown[]): { path: Route; value: unknown } {
    const links = this.linksTo(keys);
    const link = links.at(-1)!;
    const taken = { path: this.routeOf(links), value: this.valueAt(link) };
    if (Array.isArray(link.container)) this.#orderOf(link.container).remove(keys.at(-1) as number);
    else this.assign(link, MISSING);
    return taken;
  }

  #give(keys: readonly unknown[], value: unknown, fix: Fix): Route {
    const links = this.linksTo(keys.slice(0, -1));
    const [container, key] = [this.valueAt(links.at(-1)), keys.at(-1)];
    this.#entered.add(container);
    if (!Array.isArray(container)) {
      this.assign({ container, key }, value);
      return [...this.routeOf(links), key];
    }
    const arrival = new Arrival(value, fix);
    this.#orderOf(container).insert(key as number, arrival);
    return [...this.routeOf(links), arrival];
  }

  /** Adds the moves that put each list in order. Inner lists go first, while they can be named. */
  #placeArrivals(container: unknown, links: Link[]): void {
    if (!this.#entered.delete(container)) return;
    const order = this.#lists.get(container);
    const assigned = this.#assigned.get(container)?.keys() ?? [];
    for (const key of order?.elements() ?? new Set([...childKeys(container), ...assigned])) {
      links.push({ container, key });
      this.#placeArrivals(this.valueAt({ container, key }), links);
      links.pop();
    }
    for (const { element, to } of order?.placements() ?? []) {
      const list = this.routeOf(links);
      this.drafts.add({ fix: asMove(element.fix), path: [...list, element], to: [...list, to] });
    }
  }
}
