import { errorAt, keysInside, keysTo, origin, type Place } from "../data/place.js";
import { child, childKeys, concreteKey, describe, MISSING, read, type View } from "../data/read.js";
import { copy, emptyLike, isData } from "../data/values.js";
import { define } from "../data/write.js";
import { excerpt, PathError, pathLabel, within } from "../errors.js";
import {
  findOne,
  Miss,
  missingKeyError,
  namesPlaces,
  operandText,
  PathMemo,
  Search,
  startOf,
} from "../evaluator/index.js";
import { stepsText, type Nodes, type Scope, type Steps } from "../evaluator/index.js";
import { keysText } from "../lexer/quoting.js";
import { MAX_ADDED_CHARACTERS, MAX_ADDED_VALUES } from "../limits.js";
import { parseCached } from "../path/parsed-path.js";
import { firstPresent, isExpression, nodesOf, parseExpression, type Choice } from "./expression.js";
import { splitTemplate } from "./template.js";

/** A longer chain of references goes on from an explicit stack. */
const MAX_RECURSION = 16;

/** Options of `interpolate`. */
export interface InterpolateOptions {
  /** More names for references, looked up before the config's own. Its strings stay as they are. */
  scope?: object;
}

/** What stands between `${` and `}`. An expression has `nodes` only if its text is a path too. */
interface Reference {
  readonly text: string;
  readonly isExpression: boolean;
  readonly nodes: Nodes | undefined;
}

function parseReference(text: string): Reference {
  if (isExpression(text)) return { text, isExpression: true, nodes: nodesOf(text) };
  return { text, isExpression: false, nodes: parseCached(text).nodes };
}

const DEFAULT_HINT = 'a default is written ${port ?? 80} or ${host ?? "text"}';

/** A string of the config that holds references. */
interface Cell {
  readonly place: Place;
  value: unknown;
  isBusy: boolean;
  /** How far a postponed cell has come, so that one with many references does not start over for each. */
  progress?: { readonly parts: (string | Reference)[]; done: number; text: string };
}

/** Thrown to unwind the call stack, so that a long chain of references cannot overflow it. */
class Postponed {
  constructor(readonly cell: Cell) {}
}

/** A view of the config in which each string reads as what it resolves to. */
class Resolver implements View {
  readonly root: unknown;
  readonly #cells = new Map<unknown, Map<unknown, Cell>>();
  readonly #placed = new WeakSet<object>();
  /** Many strings may hold the same call, such as `count(hosts.*)`. With these, it is worked out once. */
  readonly #expressions = new Map<string, Choice[]>();
  readonly #memo = new PathMemo();
  #values = MAX_ADDED_VALUES;
  #characters = MAX_ADDED_CHARACTERS;
  /** The elements that lists may still get. They are made long before they count as values. */
  #elements: number;
  #depth = 0;

  constructor(
    private readonly config: unknown,
    private readonly extra: object | undefined,
  ) {
    this.root = extra ? {} : config;
    this.#collectCells(origin(config), new Set());
    this.#elements = this.#values;
  }

  read(target: unknown, key: unknown): unknown {
    if (this.extra && target === this.root) {
      const value = read(this.extra, key);
      return value === MISSING ? this.read(this.config, concreteKey(this.config, key)) : value;
    }
    const cell = this.#cells.get(target)?.get(key);
    return cell ? this.#resolve(cell) : read(target, key);
  }

  child(target: unknown, key: unknown): unknown {
    return this.read(target, key);
  }

  childKeys(target: unknown): readonly unknown[] {
    if (!this.extra || target !== this.root) return childKeys(target);
    return [...new Set([...childKeys(this.extra), ...childKeys(this.config)])];
  }

  /** The finished copy of what stands under a key of the container at `parent`. */
  expand(parent: Place | undefined, key: unknown, source: unknown): unknown {
    const cell = this.#cells.get(parent?.value)?.get(key);
    const place = { parent, key, value: cell ? this.#resolveIteratively(cell) : source };
    const { value } = place;
    this.#spend(1, typeof value === "string" && !cell ? value.length : 0, place);
    if (!isData(value)) return copy(value);
    const result = emptyLike(value);
    for (const inner of keysInside(place))
      define(result, inner, this.expand(place, inner, child(value, inner)));
    return result;
  }

  /** Finds the cells, and adds the config's own size to the budget. */
  #collectCells(place: Place, seen: Set<object>): void {
    const { parent, key, value } = place;
    this.#values++;
    if (typeof value === "string") {
      this.#characters += value.length;
      if (!value.includes("${")) return;
      const cells = this.#cells.get(parent?.value) ?? new Map<unknown, Cell>();
      this.#cells.set(parent?.value, cells.set(key, { place, value: MISSING, isBusy: false }));
    } else if (isData(value)) {
      if (seen.has(value)) return;
      for (const inner of keysInside(place))
        this.#collectCells({ parent: place, key: inner, value: child(value, inner) }, seen);
      seen.add(value);
    }
  }

  #spend(values: number, characters: number, place: Place): void {
    this.#values -= values;
    this.#characters -= characters;
    if (Math.min(this.#values, this.#characters, this.#elements) >= 0) return;
    const limits = `${MAX_ADDED_VALUES} values or ${MAX_ADDED_CHARACTERS} characters`;
    throw this.#mark(errorAt("LIMIT_EXCEEDED", `references add more than ${limits}`, place));
  }

  #resolveIteratively(first: Cell): unknown {
    const stack = [first];
    for (let cell = stack.pop(); cell; cell = stack.pop()) {
      cell.isBusy = false;
      try {
        this.#resolve(cell);
      } catch (thrown) {
        if (!(thrown instanceof Postponed)) throw thrown;
        cell.isBusy = true;
        stack.push(cell, thrown.cell);
      }
    }
    return first.value;
  }

  #resolve(cell: Cell): unknown {
    if (cell.value !== MISSING) return cell.value;
    if (cell.isBusy)
      throw this.#mark(errorAt("CYCLE", "references lead back to the string", cell.place));
    if (this.#depth >= MAX_RECURSION) throw new Postponed(cell);
    cell.isBusy = true;
    this.#depth++;
    try {
      return (cell.value = this.#render(cell));
    } catch (error) {
      if (!(error instanceof PathError) || this.#placed.has(error)) throw error;
      throw this.#mark(
        within(`in the string at ${pathLabel(keysText(keysTo(cell.place)))}`, error),
      );
    } finally {
      cell.isBusy = false;
      this.#depth--;
    }
  }

  /** Notes that an error names its place, so that the cells that led there do not add theirs. */
  #mark(error: PathError): PathError {
    this.#placed.add(error);
    return error;
  }

  #render(cell: Cell): unknown {
    const { place } = cell;
    const progress = (cell.progress ??= {
      parts: splitTemplate(place.value as string, parseReference),
      done: 0,
      text: "",
    });
    const { parts } = progress;
    const [only] = parts;
    if (parts.length === 1 && typeof only !== "string") return this.#lookUp(only!, place);
    for (; progress.done < parts.length; progress.done++) {
      const part = parts[progress.done]!;
      const piece = typeof part === "string" ? part : this.#lookUp(part, place);
      if (Object(piece) === piece) {
        const { text, isExpression, nodes } = part as Reference;
        const path = isExpression ? text.trim() : stepsText(nodes!);
        throw new PathError(
          "INVALID_REFERENCE",
          `the ${describe(piece)} at ${pathLabel(path)} cannot be part of a string`,
          { path },
        );
      }
      this.#spend(0, String(piece).length, place);
      progress.text += String(piece);
    }
    return progress.text;
  }

  #lookUp({ text, isExpression, nodes }: Reference, place: Place): unknown {
    const scope = { root: this.root, view: this, current: place, memo: this.#memo };
    const found = nodes && findOne(nodes, this.root, this);
    // Any name is a legal key, even "port ?? 80", and a key that exists comes first.
    if (found && hasValue(found)) return found.value;
    if (!isExpression) throw missError(nodes!, found!, scope, text.includes(":-"));
    const choices = this.#expressions.get(text) ?? parseExpression(text);
    this.#expressions.set(text, choices);
    return firstPresent(choices, (choice, isLast) => ({
      value: this.#valueOf(choice, scope, isLast),
    })).value;
  }

  /** The value of a choice. If it has none, the last one throws, and any other gives `undefined`. */
  #valueOf(choice: Choice, scope: Scope, isLast: boolean): unknown {
    if (choice.kind === "constant") return choice.value;
    const { path } = choice;
    const start = startOf(path, scope);
    if (choice.kind === "list") {
      const values = new Search(path.nodes, scope, start).all().map(({ value }) => value);
      return this.#made(values, scope);
    }
    if (path.from === "root") {
      const found = findOne(path.nodes, this.root, this);
      if (hasValue(found)) return found.value;
      if (isLast) throw missError(path.nodes, found, scope, path.nodes.length === 1);
      return undefined;
    }
    const matches = new Search(path.nodes, scope, start);
    const [first, second] = [matches.next(), matches.next()];
    const isFound = first?.value !== undefined;
    if (isFound && !second) return namesPlaces(path) ? first.value : this.#made(first.value, scope);
    if (!second && !isLast) return undefined;
    const text = operandText(path);
    const reason = `${excerpt(text)} has ${second ? "several values" : "no value"}`;
    throw new PathError(second ? "AMBIGUOUS" : "MISSING_KEY", reason, { path: text });
  }

  /** Counts a value that is not in the config against the limits. */
  #made(value: unknown, { current }: Scope): unknown {
    if (Array.isArray(value)) this.#elements -= value.length;
    this.#spend(0, typeof value === "string" ? value.length : 0, current!);
    return value;
  }
}

function hasValue(found: Place | Miss): found is Place & { value: object | null } {
  return !(found instanceof Miss) && found.value !== undefined;
}

function missError(
  nodes: Steps,
  found: Place | Miss,
  scope: Scope,
  mayBeDefault: boolean,
): PathError {
  if (!(found instanceof Miss)) return errorAt("MISSING_KEY", "the value is undefined", found);
  return missingKeyError(nodes, found, scope, mayBeDefault ? DEFAULT_HINT : undefined);
}

/**
 * A copy of a config with each `${path}` in its strings resolved from the root. A string that is
 * one reference takes the value's type. `${port ?? 80}` has a default, and `${[hosts.*.name]}` is a list.
 * @example interpolate({ host: "db", url: "tcp://${host}" }).url // "tcp://db"
 */
export function interpolate<Config>(config: Config, options: InterpolateOptions = {}): Config {
  return new Resolver(config, options.scope).expand(undefined, undefined, config) as Config;
}
