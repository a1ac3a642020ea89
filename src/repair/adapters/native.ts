import type { Adapter } from "../../validation/finding.js";
import { diagnose } from "../diagnose.js";
import { DataNode } from "../../validation/data-node.js";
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
        const findings = adapter.find(DataNode.root(value), false);
        const issues = diagnose(findings as Awaited<typeof findings>, adapter.info).map(
          ({ finding }) => ({ message: finding.message, path: finding.place.keys() }),
        );
        return issues.length > 0 ? { issues } : { value };
      },
    },
  };
}
