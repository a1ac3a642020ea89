// Many tools still read YAML 1.1, in which a plain `yes`, `no`, `on` or `off` is a boolean.
import type { Finding } from "../../validation/finding.js";
import type { Spelling } from "../pass.js";

const TRUE = /^(?:[Yy]es|YES|[Oo]n|ON)$/;
const FALSE = /^(?:[Nn]o|NO|[Oo]ff|OFF)$/;

/** Whether the boolean that YAML 1.1 reads would end a finding. */
function wantsBoolean({ place, kind, types, allowed }: Finding, spelling: Spelling): boolean {
  if ((kind !== "type" && kind !== "enum") || typeof place.value !== "string") return false;
  const text = spelling(place) ?? "";
  if (!TRUE.test(text) && !FALSE.test(text)) return false;
  return !!(types?.includes("boolean") || allowed?.includes(TRUE.test(text)));
}

/** Makes warnings of the findings that YAML 1.1 would not have. A union yields to a branch with only those. */
export function withYaml11Warnings(findings: readonly Finding[], spelling: Spelling): Finding[] {
  return findings.flatMap((finding): Finding | Finding[] => {
    if (wantsBoolean(finding, spelling)) {
      const message = `${finding.message}; ${finding.place.value} is a boolean only in YAML 1.1`;
      return { ...finding, message, severity: "warning" };
    }
    const branches = finding.branches?.map((branch) => withYaml11Warnings(branch, spelling));
    const passing = branches?.find(
      (branch) => branch.length > 0 && branch.every(({ severity }) => severity === "warning"),
    );
    return passing ?? (branches ? { ...finding, branches } : finding);
  });
}
