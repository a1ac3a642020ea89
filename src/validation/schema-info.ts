import type { Key } from "../path/segments.js";
import { type DataNode, typeOf } from "./data-node.js";
import { normalize } from "./typos.js";

/** What one node of a schema declares, in terms that fit every validator. */
export interface Shape<Node = object> {
  /** Nodes that apply to the same value: what a wrapper holds, a reference's target. */
  readonly also?: readonly Node[];
  /** The branches of each union on this node. */
  readonly unions?: readonly (readonly Node[])[];
  /** Nodes that apply to the same value under some condition. */
  readonly maybe?: readonly Node[];
  /** The nodes whose condition holds at a place. */
  readonly chosen?: (place: DataNode) => readonly Node[];
  /** The places that its conditions read, for a validator whose issues do not tell. */
  readonly reads?: (place: DataNode) => readonly DataNode[];
  readonly members?: ReadonlyMap<string, Node>;
  /** Keys that the node mentions without describing their values. */
  readonly names?: readonly string[];
  readonly patterns?: readonly (readonly [RegExp, Node])[];
  /** Patterns that keys must match, which say nothing of their values. */
  readonly keyPatterns?: readonly RegExp[];
  /** The node for members that nothing above describes. */
  readonly rest?: Node;
  readonly tuple?: readonly Node[];
  /** The node for elements past the tuple. */
  readonly items?: Node;
  readonly types?: readonly string[];
  readonly values?: readonly unknown[];
  readonly default?: unknown;
}

/** Whether a value has one of the types. */
export function hasType(value: unknown, types: readonly string[]): boolean {
  return types.includes(typeOf(value)) || (types.includes("integer") && Number.isInteger(value));
}

function childNodes(shape: Shape, key: Key, inList: boolean): (object | undefined)[] {
  if (inList) return [shape.tuple?.[key as number] ?? shape.items];
  const name = String(key);
  const nodes = (shape.patterns ?? []).filter(([test]) => test.test(name)).map(([, node]) => node);
  return [shape.members?.get(name) ?? (nodes.length === 0 ? shape.rest : undefined), ...nodes];
}

/**
 * Reads a schema beside the data, to learn what validators leave out of their issues: the keys,
 * values and defaults that are declared for a place. It never decides whether data is valid.
 */
export class SchemaInfo {
  readonly #possible = new WeakMap<DataNode, Shape[]>();
  readonly #certain = new WeakMap<DataNode, Shape[]>();

  private constructor(
    private readonly root: () => object,
    private readonly shapeOf: (node: object) => Shape,
    private readonly base?: DataNode,
  ) {}

  /** Schema info whose nodes are described on first use, so that valid data never pays for it. */
  static of<Node extends object>(
    root: () => Node,
    describe: (node: Node) => Shape<Node>,
  ): SchemaInfo {
    const shapes = new WeakMap<object, Shape>();
    let top: Node | undefined;
    return new SchemaInfo(
      () => (top ??= root()),
      (node) => {
        let shape = shapes.get(node);
        if (!shape) shapes.set(node, (shape = describe(node as Node)));
        return shape;
      },
    );
  }

  /** The schema info of one node, taken as the schema of `place`. */
  within(node: object, place: DataNode): SchemaInfo {
    return new SchemaInfo(() => node, this.shapeOf, place);
  }

  /** Every shape that might apply at a place. */
  possible(place: DataNode): Shape[] {
    return this.#shapesAt(place, this.#possible, (shape) => [
      ...(shape.unions ?? []).flatMap((branches) => this.#narrow(branches, place)),
      ...(shape.maybe ?? shape.chosen?.(place) ?? []),
    ]);
  }

  /** The shapes that are sure to apply at a place. */
  certain(place: DataNode): Shape[] {
    return this.#shapesAt(place, this.#certain, (shape) => [
      ...(shape.unions ?? []).flatMap((branches) => {
        const left = this.#narrow(branches, place);
        return left.length === 1 ? left : [];
      }),
      ...(shape.chosen?.(place) ?? []),
    ]);
  }

  /** The keys that are declared by name for the object at a place. */
  declaredKeys(place: DataNode): Set<string> {
    return new Set(
      this.possible(place).flatMap((shape) => [
        ...(shape.members?.keys() ?? []),
        ...(shape.names ?? []),
      ]),
    );
  }

  /** Whether the schema lists the keys of the object above a place, and has no rule for this one. */
  isUndeclared(place: DataNode): boolean {
    const declaredKeys = this.declaredKeys(place.parent!);
    return (
      declaredKeys.size > 0 && !declaredKeys.has(String(place.key)) && !this.possible(place).length
    );
  }

  /** The places that conditions read to choose the rules for a place, or for one that holds it. */
  conditionInputs(place: DataNode): DataNode[] | undefined {
    const read = place
      .withAncestors()
      .flatMap((step) => this.possible(step).flatMap((shape) => shape.reads?.(step) ?? []));
    return read.length > 0 ? read : undefined;
  }

  /** The types and the listed values that some shape accepts at a place. */
  accepted(place: DataNode): { types: string[]; allowed: unknown[] } {
    const shapes = this.possible(place);
    return {
      types: [...new Set(shapes.flatMap((shape) => (shape.values ? [] : (shape.types ?? []))))],
      allowed: [...new Set(shapes.flatMap((shape) => shape.values ?? []))],
    };
  }

  /** The types that an element of a list at this place may have; none if that is not declared. */
  elementTypes(place: DataNode): string[] {
    const nodes = this.possible(place).flatMap((shape) => childNodes(shape, 0, true));
    return this.#close(nodes, (shape) => shape.unions?.flat() ?? []).flatMap(
      (shape) => shape.types ?? shape.values?.map(typeOf) ?? [],
    );
  }

  /** The branches of the unions at a place, with unions inside unions opened up. */
  branches(place: DataNode): object[] {
    const nodes = new Set(this.possible(place).flatMap((shape) => shape.unions?.flat() ?? []));
    return [...nodes].filter((node) => !this.#close([node]).some((shape) => shape.unions));
  }

  #shapesAt(
    place: DataNode,
    cache: WeakMap<DataNode, Shape[]>,
    more: (s: Shape) => object[],
  ): Shape[] {
    let shapes = cache.get(place);
    if (shapes) return shapes;
    const { parent } = place;
    let nodes: (object | undefined)[];
    if (place === this.base || !parent) {
      nodes = !this.base || place === this.base ? [this.root()] : [];
    } else {
      const above = cache === this.#certain ? this.certain(parent) : this.possible(parent);
      nodes = above.flatMap((shape) => childNodes(shape, place.key, parent.isArray));
    }
    cache.set(place, (shapes = this.#close(nodes, more)));
    return shapes;
  }

  /** The shapes of the nodes and of all that they pull in. A Set visits what is added to it. */
  #close(nodes: readonly (object | undefined)[], more?: (shape: Shape) => object[]): Shape[] {
    const seen = new Set(nodes);
    const shapes: Shape[] = [];
    for (const node of seen) {
      if (!node) continue;
      const shape = this.shapeOf(node);
      shapes.push(shape);
      for (const next of shape.also ?? []) seen.add(next);
      for (const next of more?.(shape) ?? []) seen.add(next);
    }
    return shapes;
  }

  /** Drops the branches that an object or list rules out, by its type or by a tag member. */
  #narrow(branches: readonly object[], place: DataNode): readonly object[] {
    if (!place.isObject && !place.isArray) return branches;
    const fitting = branches.filter((branch) =>
      this.#close([branch]).every(({ types }) => !types || hasType(place.value, types)),
    );
    const tagged = fitting.filter((branch) => this.#tagsMatch(branch, place));
    return tagged.length > 0 ? tagged : fitting.length > 0 ? fitting : branches;
  }

  #tagsMatch(branch: object, place: DataNode): boolean {
    const members = this.#close([branch]).flatMap((shape) => [...(shape.members ?? [])]);
    return members.every(([name, node]) => {
      const tag = this.#close([node]).find((shape) => shape.values?.length === 1)?.values;
      const child = tag && place.isObject ? place.child(name) : undefined;
      if (!child || child.isMissing || Object(child.value) === child.value) return true;
      return (
        Object(tag?.[0]) === tag?.[0] ||
        normalize(String(tag?.[0])) === normalize(String(child.value))
      );
    });
  }
}
