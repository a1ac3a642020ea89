import type { Adapter } from "../../validation/adapter.js";
import { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { diagnose } from "../diagnose.js";
import type { StandardSchema } from "./standard.js";

/** A validator of this package's own, which carries its adapter. */
export interface NativeSchema extends StandardSchema {
  /** @internal */
  readonly "~adapter": Adapter;
}

/** Wraps a synchronous adapter so that other libraries can use it as a Standard Schema too. */
export function toStandardSchema(adapter: Adapter): NativeSchema {
  return {
    "~adapter": adapter,
    "~standard": {
      version: 1,
      vendor: "pathmend",
      validate(value) {
        const root = DataNode.root(value);
        const findings = adapter.find(root, false) as Finding[];
        const validation = { root, findings, info: adapter.info };
        const diagnoses = findings.length > 0 ? diagnose(validation, { placeholders: false }) : [];
        const issues = [...new Set(diagnoses.map(({ finding }) => finding))].map(
          ({ message, place }) => ({ message, path: place.keys() }),
        );
        return issues.length > 0 ? { issues } : { value };
      },
    },
  };
}
