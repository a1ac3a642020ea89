import type { DataNode } from "../validation/data-node.js";
import type { Shape } from "../validation/shape.js";
import type { LinkedSchema } from "./linker.js";
import { literalsOf } from "./patterns.js";
import type { Subschema } from "./subschema.js";

/** The subschemas that are there, and that some value can pass. */
const usable = (...all: (Subschema | undefined)[]): Subschema[] =>
  all.filter((each): each is Subschema => each !== undefined && !each.isFalse);

/** A bare `true` for the remaining children says no more of them than silence does. */
const describing = (...all: (Subschema | undefined)[]): Subschema | undefined =>
  usable(...all).find((each) => each !== each.resource.subschemas.get(true));

/** What a subschema declares, in the terms that all validators share. */
export function shapeOf(
  { keywords }: Subschema,
  { outermostAnchors }: LinkedSchema,
  passes: (subschema: Subschema, value: unknown) => boolean,
): Shape<Subschema> {
  const targetsOf = ({ references = [] }: Subschema["keywords"]): Subschema[] =>
    references.map(({ target, anchor }) =>
      anchor === undefined ? target! : outermostAnchors.get(anchor)!,
    );
  const { dependentRequired = [], dependentSchemas = [], patternProperties = [] } = keywords;
  const keyRules = usable(keywords.propertyNames)
    .flatMap((rule) => [rule, ...targetsOf(rule.keywords)])
    .map((rule) => rule.keywords);
  const unions = [keywords.anyOf, keywords.oneOf].flatMap((all) => (all ? [usable(...all)] : []));

  const spelt = patternProperties.flatMap(([{ text }, each]) =>
    literalsOf(text).map((name) => [name, each] as const),
  );

  function chosen(place: DataNode): Subschema[] {
    const holds = keywords.if && passes(keywords.if, place.value);
    const present = dependentSchemas.filter(
      ([key]) => place.isObject && !place.child(key).isMissing,
    );
    const outcome = holds === undefined ? undefined : holds ? keywords.then : keywords.else;
    return usable(outcome, ...present.map(([, dependent]) => dependent));
  }

  return {
    also: [...targetsOf(keywords), ...(keywords.allOf ?? [])],
    unions: unions.length > 0 ? unions : undefined,
    maybe: usable(keywords.then, keywords.else, ...dependentSchemas.map(([, each]) => each)),
    chosen,
    members:
      spelt.length > 0 ? new Map([...spelt, ...(keywords.properties ?? [])]) : keywords.properties,
    names: [
      ...(keywords.required ?? []),
      ...keyRules.flatMap((rule) => rule.const ?? rule.enum ?? []),
      ...dependentRequired.flat(2),
      ...dependentSchemas.map(([key]) => key),
      ...(keywords.if?.keywords.properties?.keys() ?? []),
    ].filter((name) => typeof name === "string"),
    patterns: patternProperties.flatMap(([{ regExp }, each]) => (regExp ? [[regExp, each]] : [])),
    keyPatterns: keyRules.flatMap(({ pattern }) => pattern?.regExp ?? []),
    rest: describing(keywords.additionalProperties, keywords.unevaluatedProperties),
    tuple: keywords.prefixItems,
    items: describing(keywords.items, keywords.unevaluatedItems),
    types: keywords.type,
    values: keywords.const ?? keywords.enum,
    default: keywords.default,
    description: keywords.description,
    examples: keywords.examples,
    deprecation: keywords.deprecationMessage ?? (keywords.deprecated ? "" : undefined),
  };
}
