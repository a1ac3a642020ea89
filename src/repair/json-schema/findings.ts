import type { ErrorObject } from "ajv";
import { pointerKeys } from "../../path/notations.js";
import { type Finding, locate, unknownKey } from "../finding.js";
import type { Outline } from "../outline.js";
import type { Site } from "../site.js";
import { repeatsIn } from "../rules/duplicates.js";
import { mustBe } from "../wording.js";
import { isNode, type SchemaNode } from "./documents.js";
import type { ErrorTree } from "./nesting.js";
import { typesOf } from "./shapes.js";

const COMPARISONS: Record<string, string> = {
  "<=": "at most",
  ">=": "at least",
  "<": "less than",
  ">": "more than",
};

/** How far into a value the places that an `if` reads are followed. */
const PREMISE_DEPTH = 3;

function premisesOf(test: Outline, place: Site, depth: number): Site[] {
  if (depth === 0 || !place.isRecord) return [];
  return [...test.declared(place)].flatMap((name) => {
    const child = place.child(name);
    return [child, ...premisesOf(test, child, depth - 1)];
  });
}

function valueFinding(place: Site, error: ErrorObject): Finding {
  const { keyword, params } = error;
  if (keyword === "type") {
    const types = typesOf(error.parentSchema as SchemaNode)!;
    return { place, kind: "type", message: mustBe(types), types };
  }
  if (keyword === "enum" || keyword === "const") {
    const allowed = params.allowedValues ?? [params.allowedValue];
    return { place, kind: "enum", message: mustBe([], allowed), allowed };
  }
  const { comparison, limit } = params;
  if (comparison && typeof limit === "number") {
    const side = comparison.startsWith("<") ? "max" : "min";
    const bound = { side, limit, exclusive: comparison.length === 1 } as const;
    return { place, kind: "range", message: `must be ${COMPARISONS[comparison]} ${limit}`, bound };
  }
  const message = keyword === "not" ? "has a form that the schema rules out" : error.message!;
  return { place, kind: "invalid", message: message.replace("must NOT", "must not") };
}

/** Translates Ajv's errors, nested by `nest`, for the data at `root`. */
export function toFindings(trees: ErrorTree[], root: Site, outline: Outline): Finding[] {
  const findings = trees.map((tree) =>
    locate(root, pointerKeys(tree.error.instancePath), tree.error.message!, (place) =>
      translate(tree, place),
    ),
  );

  function translate({ error, parts }: ErrorTree, place: Site): Finding[] {
    const { keyword, params } = error;
    const node = error.parentSchema as SchemaNode;
    switch (keyword) {
      case "required":
      case "dependencies":
      case "dependentRequired": {
        const cause = "property" in params ? ` beside ${JSON.stringify(params.property)}` : "";
        const [message, scope] = [`is required${cause}`, outline.within(node, place)];
        return [{ place: place.child(params.missingProperty), kind: "missing", message, scope }];
      }
      case "additionalProperties": {
        const allowed = Object.keys(node.properties ?? {});
        const finding = unknownKey(place.child(params.additionalProperty), allowed);
        return [{ ...finding, scope: outline.within(node, place) }];
      }
      case "unevaluatedProperties":
        return [unknownKey(place.child(params.unevaluatedProperty))];
      case "propertyNames": {
        const key = place.child(params.propertyName);
        const cause = valueFinding(key, parts[0]!.at(-1)!.error);
        return [{ ...cause, kind: "key", message: `is not an allowed key: it ${cause.message}` }];
      }
      case "false schema":
        return [
          { place, kind: place.parent?.isRecord ? "key" : "invalid", message: "is not allowed" },
        ];
      case "uniqueItems": {
        const repeats = repeatsIn(place);
        return repeats.length > 0 ? repeats : [valueFinding(place, error)];
      }
      case "anyOf":
      case "oneOf": {
        if (params.passingSchemas) {
          const message = "must match only one of the allowed forms";
          return [{ place, kind: "union", message, overmatched: true }];
        }
        const branches = parts.map((part) => toFindings(part, root, outline));
        const outlines = (node[keyword] as unknown[]).map((branch) =>
          isNode(branch) ? outline.within(branch, place) : undefined,
        );
        const message = "must match one of the allowed forms";
        return [{ place, kind: "union", message, branches, outlines }];
      }
      case "if": {
        const test = isNode(node.if) ? outline.within(node.if, place) : undefined;
        const read = test ? premisesOf(test, place, PREMISE_DEPTH) : [];
        return toFindings(parts[0]!, root, outline).map((finding) => ({
          ...finding,
          premises: [...read, ...(finding.premises ?? [])],
        }));
      }
      default:
        return [valueFinding(place, error)];
    }
  }

  // When a subschema fails, Ajv also calls the keys that it declares unevaluated.
  const unevaluated = (index: number): boolean =>
    trees[index]!.error.keyword === "unevaluatedProperties";
  if (!trees.some((_, index) => unevaluated(index))) return findings.flat();
  const troubled = new Set(
    findings.flatMap((list, index) =>
      list.flatMap(({ place }) => {
        const isEcho = unevaluated(index) && isDeclared(place, outline);
        return isEcho ? [] : place.lineage().slice(unevaluated(index) ? 2 : 0);
      }),
    ),
  );
  return findings.flatMap((list, index) =>
    list.filter(
      ({ place }) =>
        !(unevaluated(index) && troubled.has(place.parent!) && isDeclared(place, outline)),
    ),
  );
}

function isDeclared({ parent, key }: Site, outline: Outline): boolean {
  const name = String(key);
  return outline
    .possible(parent!)
    .some((shape) => shape.members?.has(name) || shape.patterns?.some(([test]) => test.test(name)));
}
