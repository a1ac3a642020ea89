import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { notationsOfValue } from "./notations.js";
import { isAskedFor } from "./structure/fit.js";

/** `version: v1.2.3` becomes `version: 1.2.3`, where a pattern or a format wants that. */
export const reformatValue: Fixer = {
  id: "reformat-value",
  kinds: ["invalid"],
  propose({ place }, { info }) {
    if (typeof place.value !== "string" || !info) return undefined;
    return notationsOfValue(place.value, (text) => isAskedFor(place.with(text), info)).map((text) =>
      proposalOf("replace", setFix(place, text), false),
    );
  },
};
