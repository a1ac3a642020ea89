import { isKey, keyText, quote } from "../../lexer/quoting.js";
import { literalTargetError } from "../errors.js";
import type { Steps } from "../step.js";
import { BaseNode } from "./node.js";

/** A string or an integer that stands for itself. It can be read, never changed. */
export class Literal extends BaseNode {
  readonly kind = "literal";

  /** `value` is of another type only in the concrete path of a Map entry that has such a key. */
  constructor(readonly value: unknown) {
    super();
    Object.freeze(this);
  }

  /** Returns the literal's own value, whatever the target. */
  get(root: unknown, target: unknown): unknown;
  get(): unknown {
    return this.value;
  }

  /** Throws `LITERAL_TARGET`. */
  set(_root: unknown, _target: unknown, _value: unknown, at?: { nodes: Steps }): never {
    throw literalTargetError(at?.nodes ?? [this]);
  }

  /** Throws `LITERAL_TARGET`. */
  delete(_root: unknown, _target: unknown, at?: { nodes: Steps }): never {
    throw literalTargetError(at?.nodes ?? [this]);
  }

  /** @internal */
  print(): string {
    if (!isKey(this.value)) return keyText(this.value, true);
    return typeof this.value === "string" ? quote(this.value) : String(this.value);
  }
}
