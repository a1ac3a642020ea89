import type { Shape } from "../outline.js";
import type { Site } from "../site.js";
import { type Documents, isNode, type SchemaNode } from "./documents.js";

/** Whether a value passes one node of the schema; `undefined` where that cannot be run. */
export type Passes = (node: SchemaNode, value: unknown) => boolean | undefined;

/** Compiles a schema's pattern. Many published ones are valid only without the `u` flag. */
export function toRegExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

/** The types that a node's `type` and `nullable` allow. */
export function typesOf({ type, nullable }: SchemaNode): string[] | undefined {
  return type ? ([type, nullable === true ? "null" : []].flat() as string[]) : undefined;
}

const ANYTHING: SchemaNode = {};
const nodes = (...values: unknown[]): SchemaNode[] => values.flat().filter(isNode);
const orAnything = (value: unknown): SchemaNode => (isNode(value) ? value : ANYTHING);
const entries = (value: unknown): [string, unknown][] =>
  isNode(value) ? Object.entries(value) : [];
const strings = (...values: unknown[]): string[] =>
  values.flat().filter((value) => typeof value === "string");

/** Describes the nodes of a JSON Schema of any draft. */
export function describer(documents: Documents, passes?: Passes) {
  const targets = (node: SchemaNode): SchemaNode[] =>
    nodes(
      strings(node.$ref, node.$recursiveRef).map((uri) => documents.follow(node, uri)),
      strings(node.$dynamicRef).map((uri) => documents.followDynamic(node, uri)),
    );

  return (node: SchemaNode): Shape<SchemaNode> => {
    const dependents = [node.dependencies, node.dependentSchemas, node.dependentRequired].flatMap(
      entries,
    );
    const keyRules = nodes(node.propertyNames).flatMap((rule) => [rule, ...targets(rule)]);
    const unions = [node.anyOf, node.oneOf].filter(Array.isArray).map((list) => nodes(list));
    const tuple = [node.prefixItems, node.items].find(Array.isArray);

    function chosen(place: Site): SchemaNode[] {
      const holds = isNode(node.if) ? passes?.(node.if, place.value) : node.if;
      const present = dependents.filter(([name]) => place.isRecord && !place.child(name).absent);
      return nodes(
        holds === undefined ? [] : holds ? node.then : node.else,
        present.map(([, dependent]) => dependent),
      );
    }

    return {
      also: nodes(targets(node), node.allOf),
      unions: unions.length > 0 ? unions : undefined,
      maybe: nodes(node.then, node.else, ...dependents.map(([, dependent]) => dependent)),
      chosen,
      members: new Map(entries(node.properties).map(([name, each]) => [name, orAnything(each)])),
      names: strings(
        node.required,
        ...keyRules.flatMap((rule) => [rule.enum, rule.const]),
        ...dependents.flat(),
        ...nodes(node.if).map((test) => entries(test.properties).map(([name]) => name)),
      ),
      patterns: entries(node.patternProperties).map(([text, each]) => [
        toRegExp(text),
        orAnything(each),
      ]),
      keyPatterns: strings(keyRules.map((rule) => rule.pattern)).map(toRegExp),
      rest: nodes(node.additionalProperties, node.unevaluatedProperties)[0],
      tuple: tuple?.map(orAnything),
      items: [node.items, node.additionalItems, node.unevaluatedItems].find(isNode),
      types: typesOf(node),
      values: "const" in node ? [node.const] : (node.enum as unknown[] | undefined),
      default: node.default,
    };
  };
}
