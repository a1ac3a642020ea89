import { type AnyAdapter, findParts, isClean, type Part } from "../../validation/adapter.js";
import { DataNode } from "../../validation/data-node.js";
import { diagnose } from "../diagnose.js";
import type { StandardSchema } from "./standard.js";

/** A validator of this package's own, which carries its adapter. */
export interface NativeSchema extends StandardSchema {
  /** @internal */
  readonly "~adapter": AnyAdapter;
}

/** Wraps a synchronous adapter so that other libraries can use it as a Standard Schema too. */
export function toStandardSchema(adapter: AnyAdapter): NativeSchema {
  return {
    "~adapter": adapter,
    "~standard": {
      version: 1,
      vendor: "pathmend",
      validate(value) {
        const root = DataNode.root(value);
        const validation = { root, parts: findParts(adapter, root, false) as Part[] };
        const diagnoses = isClean(validation) ? [] : diagnose(validation, { placeholders: false });
        const issues = [...new Set(diagnoses.map(({ finding }) => finding))]
          .filter(({ rule }) => rule?.severity !== "warning")
          .map(({ message, place }) => ({ message, path: place.keys() }));
        return issues.length > 0 ? { issues } : { value };
      },
    },
  };
}
