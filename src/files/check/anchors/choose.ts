// Decides whether a mistake that shows through YAML aliases is mended at their anchor.
import { equal } from "../../../data/values.js";
import type { Document } from "../../../document/document.js";
import { countUpTo } from "../../../document/lines.js";
import { findNode } from "../../../document/locate.js";
import { PARSED } from "../../../document/members.js";
import type { Node } from "../../../document/source.js";
import { getAll } from "../../../path/query.js";
import type { GroupedResult } from "../../../repair/rounds/rounds.js";
import { DataNode } from "../../../validation/data-node.js";
import type { SchemaInfo } from "../../../validation/schema-info.js";
import { type Batch, writeFixes } from "../write-fixes.js";
import { restateAtAnchors } from "./restate.js";

/** Whether the schema takes a value of any type at a place. */
function takesAnything(place: DataNode, info: SchemaInfo): boolean {
  return [true, [], {}].every((value) => info.validate(place.with(value))?.length === 0);
}

/** The places at which some data has a value that none of its other versions has. */
function differences(
  place: DataNode,
  versions: readonly DataNode[],
  isExempt: (place: DataNode) => boolean,
): DataNode[] {
  if (versions.some(({ value }) => equal(value, place.value)) || isExempt(place)) return [];
  const alike = versions.filter((each) => (place.isArray ? each.isArray : each.isObject));
  if (alike.length === 0 || !(place.isArray || place.isObject)) return [place];
  const keys = new Set([place, ...alike].flatMap((each) => each.children().map(({ key }) => key)));
  return [...keys].flatMap((key) =>
    differences(
      place.child(key),
      alike.map((each) => each.child(key)),
      isExempt,
    ),
  );
}

/** A repair's batch, and the data that it is meant to give. */
type Repair = Batch & Pick<GroupedResult, "value">;

/** The data of a copy of the document, once a batch is written into it. */
function valueAfter(document: Document, batch: Batch): unknown {
  const trial = document.clone();
  writeFixes(trial, batch);
  return trial.value;
}

/** Restates a repair. A trial shows if a use would miss a moved value, as when it overrides the new parent. */
function restate(document: Document, result: Repair, mayMove: (anchored: Node) => boolean): Batch {
  const { root } = document.source;
  let written: unknown;
  return restateAtAnchors(result, root, mayMove, (to) => {
    written ??= valueAfter(document, restateAtAnchors(result, root, mayMove));
    return getAll(written, to).length >= getAll(result.value, to).length;
  });
}

/**
 * The batch that writes a repair into a document. It mends an anchor where every use of it wants the
 * same fix. The anchor's own place is no use if the schema takes anything there, as for a template.
 */
export function batchFor(document: Document, result: Repair, info: SchemaInfo | undefined): Batch {
  const { source, aliases } = document;
  if (!source.hasAliases || aliases === "local" || result.fixes.length === 0) return result;
  const least = restate(document, result, () => aliases === "shared");
  if (aliases || !info) return least;
  const withLeast = document.clone();
  if (writeFixes(withLeast, least).refused.length === 0) return least;

  const versions = [result.value, withLeast.value].map((value) => DataNode.root(value));
  const isTemplate = (place: DataNode): boolean =>
    !!findNode(source, place.path()).node.properties?.anchor &&
    place.withAncestors().some((each) => each.parent && takesAnything(each, info));
  /** Where the values start in the text that a batch changes in a way that they have not asked for. */
  function unwantedBy(batch: Batch): number[] {
    return differences(DataNode.root(valueAfter(document, batch)), versions, isTemplate)
      .map((place) => PARSED.follow(findNode(source, place.path()).node).start)
      .sort((a, b) => a - b);
  }

  const all = restate(document, result, () => true);
  const unwanted = unwantedBy(all);
  if (unwanted.length === 0) return all;
  const some = restate(
    document,
    result,
    ({ start, end }) => countUpTo(unwanted, end - 1) === countUpTo(unwanted, start - 1),
  );
  return unwantedBy(some).length === 0 ? some : least;
}
