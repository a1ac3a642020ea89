import { hasType } from "../../validation/schema-info.js";
import { isExact } from "../number-spelling.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { coercionsOf, SCALARS } from "./coercions.js";
import { looksEmbedded } from "./embedded-json.js";

/** `tags: web` becomes `tags: [web]`, with the type that the elements must have. */
export const wrapScalar: Fixer = {
  id: "wrap-scalar",
  kinds: ["type", "enum"],
  propose({ place, types = [] }, { info, spelling }) {
    const { value } = place;
    if (!types.includes("array") || !hasType(value, SCALARS) || value === "") return undefined;
    const inner = info?.elementTypes(place) ?? [];
    const coercions = coercionsOf(place, spelling);
    const isEmbedded =
      typeof value === "string" && (looksEmbedded(value) || value.startsWith("- "));
    // As an element, the text of a list or an object would pass and mean something else.
    const fitting = (isEmbedded ? coercions : [{ value }, ...coercions]).find(
      (each) => inner.length === 0 || hasType(each.value, inner),
    );
    if (!fitting || (typeof fitting.value === "number" && !isExact(fitting.value, spelling(place))))
      return undefined;
    return proposalOf("wrap", setFix(place, [fitting.value]), false);
  },
};
