import { hasLeadingZero, isExact } from "../number-spelling.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";

/** `port: 70000` becomes `port: 65535`. Beside an exclusive bound, only an integer has a nearest value. */
export const clampNumber: Fixer = {
  id: "clamp-number",
  kinds: ["range"],
  propose({ place, bound }, { info, spelling }) {
    if (!bound || hasLeadingZero(spelling(place))) return undefined;
    const { side, limit, exclusive } = bound;
    const whole = info?.accepted(place).types.includes("integer");
    if (exclusive && !whole) return undefined;
    const [inwards, outwards, step] =
      side === "min" ? [Math.ceil, Math.floor, 1] : [Math.floor, Math.ceil, -1];
    const value = !whole ? limit : exclusive ? outwards(limit) + step : inwards(limit);
    if (Number.isNaN(place.value) || !isExact(value)) return undefined;
    return proposalOf("clamp", setFix(place, value + 0), false);
  },
};
