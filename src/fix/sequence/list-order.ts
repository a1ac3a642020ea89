// A batch knows an element by its index when the batch began, or by the order in which it was
// appended. One that is inserted in the middle has no index, so no later fix can name it.
import { ChunkedList } from "../../data/chunked-list.js";
import type { Fix } from "../types.js";

/** An element that a fix has brought into a list. */
export class Arrival {
  /** The original element that it goes ahead of, if it is not appended. */
  anchor: number | undefined;
  /** Its index in the batch. It is final once the list is `settled`. */
  index = -1;

  constructor(
    readonly value: unknown,
    readonly fix: Fix,
  ) {}
}

/** An original element's index, or an element that came later. */
export type Element = number | Arrival;

/** A move within the list, to ahead of an original element or to the end. */
export interface Placement {
  readonly element: Arrival;
  readonly to: number | "-";
}

/** The elements of one list through a sequence of changes, and the index of each in one batch. */
export class ListOrder {
  readonly #elements: ChunkedList<Element>;
  readonly #arrivals: Arrival[] = [];
  /** Whether every arrival is appended, so that it has an index, and put in its place at the end. */
  #defers = false;

  constructor(private readonly length: number) {
    this.#elements = new ChunkedList<Element>(length, (index) => index);
  }

  at(position: number): Element | undefined {
    return this.#elements.at(position);
  }

  /** Notes that a fix names an element. */
  use(element: Element): void {
    if (element instanceof Arrival && element.anchor !== undefined) this.#defers = true;
  }

  insert(position: number, arrival: Arrival): void {
    const next = this.at(position);
    if (next instanceof Arrival) this.#defers = true;
    else arrival.anchor = next;
    this.#elements.insert(position, arrival);
    this.#arrivals.push(arrival);
  }

  remove(position: number): void {
    this.#elements.remove(position);
  }

  /** The elements as they stand now. */
  elements(): Element[] {
    const elements: Element[] = [];
    this.#elements.forEach((element) => elements.push(element));
    return elements;
  }

  /** Gives each arrival its index. Call it after the last `use`. */
  settle(): void {
    let end = this.length;
    for (const arrival of this.#arrivals) {
      arrival.index = this.#defers ? end++ : (arrival.anchor ?? end++);
    }
  }

  /** The moves that end the batch, if the arrivals were appended and belong elsewhere. */
  placements(): Placement[] {
    if (!this.#defers) return [];
    const placements: Placement[] = [];
    let waiting: Arrival[] = [];
    for (const element of this.elements()) {
      if (element instanceof Arrival) {
        waiting.push(element);
        continue;
      }
      for (const arrival of waiting) placements.push({ element: arrival, to: element });
      waiting = [];
    }
    // The rest follow the last original element. From the first that is out of order, they go last.
    const ranks = new Map(this.#arrivals.map((arrival, rank) => [arrival, rank]));
    const first = waiting.findIndex((one, at) => ranks.get(one)! < ranks.get(waiting[at - 1]!)!);
    for (const element of first < 0 ? [] : waiting.slice(first))
      placements.push({ element, to: "-" });
    return placements;
  }
}
