// Keeps the key that says what an object is, such as `job` in a list of jobs and templates.
import type { DataNode } from "../../validation/data-node.js";
import type { SchemaInfo } from "../../validation/schema-info.js";
import type { Shape } from "../../validation/shape.js";
import { WordIndex } from "../../validation/word-index.js";
import { type Pass, withhold } from "../pass.js";
import type { PlacedFix } from "../proposal.js";

/** Whether the schema tells the forms of an object apart by this member. */
function identifies({ parent, key }: DataNode, info: SchemaInfo): boolean {
  const [object, name] = [parent!, String(key)];
  const mentions = ({ names }: Shape): boolean => !!names && WordIndex.of(names).has(name);
  // A condition reads it, as in `if: { properties: { type: … } }`.
  if (info.possible(object).some((shape) => shape.maybe?.length && mentions(shape))) return true;

  const forms = info
    .branches(object)
    .map((branch) => info.shapesOf(branch))
    .filter((shapes) => shapes.some(({ members, names }) => members?.size || names?.length));
  const declaring = forms.filter((shapes) =>
    shapes.some((shape) => shape.members?.has(name) || mentions(shape)),
  );
  const isTag = ({ members }: Shape): boolean =>
    !!members?.has(name) &&
    info.shapesOf(members.get(name)!).some(({ values }) => values?.length === 1);
  if (forms.length > 1 && declaring.flat().some(isTag)) return true;
  // Only some forms have it, and they require it, or it comes first as a heading does.
  const isFirst = object.memberNames()[0] === name;
  const leads = (shape: Shape): boolean =>
    mentions(shape) || shape.members?.keys().next().value === name;
  return (
    declaring.length > 0 &&
    declaring.length < forms.length &&
    (isFirst || declaring.flat().some(leads))
  );
}

const dropsOrRenames = ({ fix, place, to }: PlacedFix): boolean =>
  !!place?.parent?.isObject && (fix.op === "delete" || to?.parent === place.parent);

/** Withdraws a proposal that drops or renames such a key, which would make the object something else. */
export const keepIdentifyingKeys: Pass = (diagnoses, { info }) =>
  withhold(
    diagnoses,
    ({ kind, placedFixes }) =>
      !!info &&
      kind !== "custom" &&
      placedFixes.some((placed) => dropsOrRenames(placed) && identifies(placed.place!, info)),
  );
