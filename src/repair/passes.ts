// The order in which findings get their proposals: `findings/` prepares them, `fixers/` proposes
// fixes, and `vetoes/` withdraws some again.
import { withoutRepeats } from "./findings/repeats.js";
import { chooseUnionBranches } from "./findings/unions.js";
import { offerLastChoices } from "./fixers/choices/offer.js";
import { clampNumber } from "./fixers/clamp-number.js";
import { convertType, parseJsonText } from "./fixers/convert-type.js";
import { fillDefault } from "./fixers/fill-default.js";
import { fillFromSiblings } from "./fixers/fill-from-siblings.js";
import { reformatValue } from "./fixers/reformat-value.js";
import { removeDuplicate } from "./fixers/remove-duplicate.js";
import { removeEmpty } from "./fixers/remove-empty.js";
import { removeUnknownKey } from "./fixers/remove-unknown-key.js";
import { renameTypo, renameUnderCatchAll } from "./fixers/rename-typo.js";
import { replaceValue } from "./fixers/replace-value.js";
import { respellValue } from "./fixers/respell-value.js";
import { splitText } from "./fixers/split-text.js";
import { restructure } from "./fixers/structure/search.js";
import { wrapScalar } from "./fixers/wrap-scalar.js";
import { type Fixer, type Pass, passOf } from "./pass.js";
import { withholdBarredMoves } from "./vetoes/barred-moves.js";
import { withholdRemovals, withholdSkipped } from "./vetoes/by-options.js";
import { withholdCompetingRenames } from "./vetoes/competing-renames.js";
import { withholdIfConditionInvalid } from "./vetoes/conditions.js";
import { keepIdentifyingKeys } from "./vetoes/identifying-keys.js";
import { withholdFromKept } from "./vetoes/kept.js";
import { keepMeantKeys } from "./vetoes/meant-keys.js";
import { withholdFromOpaque } from "./vetoes/opaque-values.js";
import { withholdIfOutdated } from "./vetoes/outdated-schema.js";
import { withholdBesideUnexplained } from "./vetoes/unexplained-neighbours.js";

/** The first of these that has a proposal for a finding wins. */
const FIXERS: readonly Fixer[] = [
  convertType,
  parseJsonText,
  respellValue,
  replaceValue,
  reformatValue,
  splitText,
  wrapScalar,
  renameTypo,
  fillDefault,
  clampNumber,
  removeDuplicate,
  removeUnknownKey,
];

/** These run first. They also run on each branch of a union, and on each value that is tried. */
export const PART_PASSES: readonly Pass[] = [
  withoutRepeats,
  chooseUnionBranches,
  ...FIXERS.map(passOf),
  withholdFromOpaque,
  renameUnderCatchAll,
  withholdIfConditionInvalid,
];

/** These then run once, on all the findings of a validation. */
export function wholePasses(mayBeOutdated = false): Pass[] {
  return [
    withoutRepeats,
    withholdCompetingRenames,
    restructure,
    removeEmpty,
    keepMeantKeys,
    withholdBesideUnexplained,
    fillFromSiblings,
    keepIdentifyingKeys,
    offerLastChoices,
    withholdBarredMoves,
    withholdRemovals,
    withholdFromKept,
    ...(mayBeOutdated ? [withholdIfOutdated] : []),
    withholdSkipped,
  ];
}
