// What the evaluator needs of a step. The classes in nodes/ provide it.
import type { Place } from "../data/place.js";
import type { View } from "../data/read.js";

/** A view that may have an index for filters. */
export interface SearchView extends View {
  /** The only keys, in order, that can pass the filter, if the view knows them. */
  candidates?(target: unknown, filter: Step): readonly unknown[] | undefined;
}

/** Results that are worked out once, for data that does not change meanwhile. */
export interface Memo {
  /** The result for a path from `start`. `compute` gets the value that its first selector searches, or else its end. */
  of<T>(nodes: Steps, start: Place, scope: Scope, compute: (searched: unknown) => T): T;
  /** The result for these inputs, which are compared by identity. */
  once<T>(inputs: readonly unknown[], compute: () => T): T;
}

/** What stays the same all through a walk. */
export interface Scope {
  readonly root: unknown;
  readonly view: SearchView;
  /** Inside a filter: the place that counts the visits of all the filters nested in it. */
  readonly outermost?: Place;
  /** In a condition: what `@` stands for. */
  readonly current?: Place;
  /** Hears of each bare name that the root lacks, and that is compared with a string of its text. */
  readonly onUnquoted?: ((name: string) => void) | undefined;
  readonly memo?: Memo | undefined;
}

/** What a walk passes to a step's `get`. The step reports in `key` the key that it has read. */
export interface Cursor {
  readonly scope: Scope;
  key: unknown;
}

/** The one key that a write assigns or removes, and the path that led there. */
export interface WriteTarget {
  readonly nodes: Steps;
  readonly scope: Scope;
  /** The container's place; none where the root itself is replaced. */
  readonly parent: Place | undefined;
  readonly key: unknown;
  /** The index of the step that names the key. */
  readonly step: number;
  /** The keys of the rest of the path, whose containers do not exist yet. */
  readonly missingKeys: readonly (string | number)[];
}

/** The key that a removal takes out, and its value. */
export interface RemovalTarget extends WriteTarget {
  readonly value: unknown;
  /** Removes the key, and with `prune` also the parents that this empties. */
  readonly erase: (target: object, key: unknown) => void;
}

interface Methods {
  get(root: unknown, target: unknown, cursor: Cursor): unknown;
  set(root: unknown, target: unknown, value: unknown, at: WriteTarget): void;
  delete(root: unknown, target: unknown, at: RemovalTarget): unknown;
  /** The canonical text. `first` tells whether the step starts the path. */
  print(first: boolean): string;
}

interface KeyMethods extends Methods {
  /** The key as written, or `MISSING` where it is computed. */
  readonly key: unknown;
  /** The concrete key in this target, or `MISSING` if it cannot be computed. */
  keyIn(target: unknown, scope: Scope): unknown;
  /** The key in a container that has yet to be created. A number calls for an array. */
  newKey(scope: Scope): unknown;
}

/** A step that takes one key. */
export type KeyStep = KeyMethods &
  (
    | { readonly kind: "attr"; readonly name: string }
    | { readonly kind: "item"; readonly nodes: Steps; readonly isFromChild: boolean }
  );

interface LiteralStep extends Methods {
  readonly kind: "literal";
  readonly value: unknown;
  set(root: unknown, target: unknown, value: unknown, at: { nodes: Steps }): never;
  delete(root: unknown, target: unknown, at: { nodes: Steps }): never;
}

interface ChildSelector extends Methods {
  readonly kind: "wildcard" | "filter" | "predicate";
  accepts(value: unknown, key: unknown, scope: Scope, parent: Place | undefined): boolean;
}

/** One step of a path. */
export type Step = KeyStep | LiteralStep | ChildSelector | (Methods & { readonly kind: "descend" });

/** The steps of a path. */
export type Steps = readonly Step[];

/** Whether the step takes one key. */
export function isKeyStep(node: Step): node is KeyStep {
  return node.kind === "attr" || node.kind === "item";
}

/** Whether the step can match more than one place. */
export function isSelector(node: Step): boolean {
  return !isKeyStep(node) && node.kind !== "literal";
}

/** The canonical text of steps. `first` is false where they follow something else. */
export function stepsText(nodes: Steps, first: boolean = true): string {
  let text = "";
  for (const node of nodes) text += node.print(first && text === "");
  return text;
}
