import { addTo } from "../add-to.js";
import type { Key } from "../path/segments.js";
import { type DataNode, typeOf } from "./data-node.js";
import type { Finding } from "./finding.js";
import { ListCache } from "./list-cache.js";
import { keysDeclaredBy, type SchemaScope, type Shape } from "./shape.js";
import { normalize } from "./typos.js";

/** Whether a value has one of the types. */
export function hasType(value: unknown, types: readonly string[]): boolean {
  return types.includes(typeOf(value)) || (types.includes("integer") && Number.isInteger(value));
}

/** Validates the value at a place against one node. `scope` is that node's own schema info. */
export type NodeValidator<Node = object> = (
  node: Node,
  place: DataNode,
  scope: SchemaInfo,
) => Finding[];

/** Where in a schema a key is declared, and the node for its value. */
export interface Declaration {
  /** The keys down to the object that has it, with `*` for any key or element. */
  readonly parent: readonly string[];
  readonly node: object;
}

/** The types and the listed values that a place may have. */
interface Accepted {
  readonly types: readonly string[];
  readonly allowed: readonly unknown[];
}

/** The same shapes give the same lists, which are then indexed only once. */
const acceptedBy = new ListCache<Accepted>();

/** How sure a shape must be to apply: see the methods of these names. */
type Certainty = "possible" | "likely" | "certain";

/** A lazy schema may make new nodes without end, so a search of the whole schema stops here. */
const MAX_SEARCHED_NODES = 50_000;

function childNodes(shape: Shape, key: Key, inList: boolean): (object | undefined)[] {
  if (inList) return [shape.tuple?.[key as number] ?? shape.items];
  const name = String(key);
  const nodes = (shape.patterns ?? []).filter(([test]) => test.test(name)).map(([, node]) => node);
  return [shape.members?.get(name) ?? (nodes.length === 0 ? shape.rest : undefined), ...nodes];
}

/**
 * Reads a schema beside the data, to learn what validators leave out of their issues: the keys,
 * values and defaults that are declared for a place, and whether a value would pass there.
 */
export class SchemaInfo implements SchemaScope {
  readonly #shapes: Partial<Record<Certainty, WeakMap<DataNode, Shape[]>>> = {};
  #declarations: Map<string, Declaration[]> | undefined;

  private constructor(
    private readonly root: () => object,
    private readonly shapeOf: (node: object) => Shape,
    private readonly validateNode: NodeValidator,
    private readonly base?: DataNode | ((place: DataNode) => boolean),
  ) {}

  /** Schema info whose nodes are described on first use, so that valid data never pays for it. */
  static of<Node extends object>(
    root: () => Node,
    describe: (node: Node) => Shape<Node>,
    validate: NodeValidator<Node>,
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
      validate as NodeValidator,
    );
  }

  /** The schema info of one node, taken as the schema of `place`. */
  within(node: object, place: DataNode): SchemaInfo {
    return new SchemaInfo(() => node, this.shapeOf, this.validateNode, place);
  }

  /** The same schema, taken as that of each place that passes a test. Such places may nest. */
  repeatedAt(isBase: (place: DataNode) => boolean): SchemaInfo {
    return new SchemaInfo(this.root, this.shapeOf, this.validateNode, isBase);
  }

  /** Every shape that might apply at a place, whichever way the conditions go. */
  possible(place: DataNode): Shape[] {
    return this.#shapesAt(place, "possible");
  }

  /** The shapes that might apply at a place, with the conditions decided by the data as it is. */
  likely(place: DataNode): Shape[] {
    return this.#shapesAt(place, "likely");
  }

  /** The shapes that are sure to apply at a place. */
  certain(place: DataNode): Shape[] {
    return this.#shapesAt(place, "certain");
  }

  /** What the nodes for a place object to in its value; `undefined` if they cannot run alone. */
  validate(place: DataNode): Finding[] | undefined {
    // Around the places that it describes, a schema would pass any value.
    if (typeof this.base === "function" && !place.withAncestors().some(this.base)) return undefined;
    const certain = this.#nodesAt(place, "certain");
    const optional = this.#nodesAt(place, "likely").filter((node) => !certain.includes(node));
    try {
      const findings = certain.flatMap((node) => this.validateWith(node, place));
      const branches = optional.map((node) => this.validateWith(node, place));
      if (branches.length <= 1) return [...findings, ...branches.flat()];
      if (branches.some((branch) => branch.length === 0)) return findings;
      return [...findings, { place, kind: "union", message: "", branches }];
    } catch {
      // A node may be asynchronous, or refer to the values around it.
      return undefined;
    }
  }

  /** What one node objects to in the value at a place. */
  validateWith(node: object, place: DataNode): Finding[] {
    return this.validateNode(node, place, this.within(node, place));
  }

  /** The shapes of a node, and of all the nodes that might apply along with it. */
  shapesOf(node: object): Shape[] {
    return this.#close([node], (shape) => [
      ...(shape.unions?.flat() ?? []),
      ...(shape.maybe ?? []),
    ]);
  }

  /** Every declaration of a key, anywhere in the schema, the shallowest first. */
  declarationsOf(key: string): readonly Declaration[] {
    return (this.#declarations ??= this.#findDeclarations()).get(key) ?? [];
  }

  /** The keys that are declared by name for the object at a place. */
  declaredKeys(place: DataNode): ReadonlySet<string> {
    return keysDeclaredBy(this.possible(place));
  }

  /** Whether the schema lists the keys of the object above a place, and has no rule for this one. */
  isUndeclared(place: DataNode): boolean {
    const declared = this.declaredKeys(place.parent!);
    return declared.size > 0 && !declared.has(String(place.key)) && !this.possible(place).length;
  }

  /** The places that conditions read to choose the schema for a place, or for one that holds it. */
  conditionInputs(place: DataNode): DataNode[] | undefined {
    const read = place
      .withAncestors()
      .flatMap((step) => this.possible(step).flatMap((shape) => shape.reads?.(step) ?? []));
    return read.length > 0 ? read : undefined;
  }

  /** The types and the listed values that some shape accepts at a place. */
  accepted(place: DataNode): Accepted {
    const shapes = this.possible(place);
    return acceptedBy.get(shapes, () => ({
      types: [...new Set(shapes.flatMap((shape) => (shape.values ? [] : (shape.types ?? []))))],
      allowed: [...new Set(shapes.flatMap((shape) => shape.values ?? []))],
    }));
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

  #nodesAt(place: DataNode, certainty: Certainty): object[] {
    const { parent } = place;
    const { base } = this;
    const isBase = typeof base === "function" ? base(place) : base ? place === base : !parent;
    const own = isBase ? [this.root()] : [];
    if (place === base || !parent) return own;
    const above = this.#shapesAt(parent, certainty);
    const nodes = above.flatMap((shape) => childNodes(shape, place.key, parent.isArray));
    return [...new Set([...own, ...nodes])].filter((node) => node !== undefined);
  }

  #shapesAt(place: DataNode, certainty: Certainty): Shape[] {
    const cache = (this.#shapes[certainty] ??= new WeakMap());
    let shapes = cache.get(place);
    if (shapes) return shapes;
    shapes = this.#close(this.#nodesAt(place, certainty), (shape) => [
      ...(shape.unions ?? []).flatMap((branches) => {
        const left = this.#narrow(branches, place);
        return certainty !== "certain" || left.length === 1 ? left : [];
      }),
      ...this.#outcomes(shape, place, certainty),
    ]);
    cache.set(place, shapes);
    return shapes;
  }

  #outcomes({ maybe, chosen }: Shape, place: DataNode, certainty: Certainty): readonly object[] {
    if (maybe && (certainty === "possible" || (certainty === "likely" && !chosen))) return maybe;
    return chosen?.(place) ?? [];
  }

  #findDeclarations(): Map<string, Declaration[]> {
    const found = new Map<string, Declaration[]>();
    const seen = new Set<Shape>();
    // A Map also visits what is added to it during the loop, which makes this breadth-first.
    const paths = new Map<object, readonly string[]>([[this.root(), []]]);
    for (const [holder, parent] of paths) {
      for (const shape of this.shapesOf(holder)) {
        if (seen.has(shape) || seen.add(shape).size > MAX_SEARCHED_NODES) continue;
        for (const [key, node] of shape.members ?? []) {
          addTo(found, key, { parent, node });
          if (!paths.has(node)) paths.set(node, [...parent, key]);
        }
        const patterned = shape.patterns?.map(([, node]) => node) ?? [];
        for (const node of [shape.rest, shape.items, ...patterned, ...(shape.tuple ?? [])]) {
          if (node && !paths.has(node)) paths.set(node, [...parent, "*"]);
        }
      }
    }
    return found;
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
