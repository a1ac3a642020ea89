import {
  CORE_SCHEMA,
  type DocumentEvent,
  FAILSAFE_SCHEMA,
  NOT_RESOLVED,
  type Schema,
  boolYaml11Tag,
  floatYaml11Tag,
  intYaml11Tag,
  nullYaml11Tag,
} from "js-yaml";

const STANDARD = "tag:yaml.org,2002:";
const CORE_TAGS = new Set([
  "!",
  ...["str", "int", "float", "bool", "null", "map", "seq"].map((type) => STANDARD + type),
]);

/** Dates and binary data stay text, so that every value is one that a fix file can hold. */
const OLD_SCHEMA = FAILSAFE_SCHEMA.withTags(
  nullYaml11Tag,
  boolYaml11Tag,
  intYaml11Tag,
  floatYaml11Tag,
);

/** Gives scalars their types, by the rules that one document's directives choose. */
export class Resolver {
  private readonly schema: Schema = CORE_SCHEMA;
  private readonly prefixes = new Map([["!!", STANDARD]]);

  constructor({ directives }: DocumentEvent) {
    for (const directive of directives) {
      if (directive.kind === "tag") this.prefixes.set(directive.handle, directive.prefix);
      else if (directive.version === "1.1") this.schema = OLD_SCHEMA;
    }
  }

  /** The value of a scalar. Under a tag that is unknown, or that does not fit, it is its text. */
  resolve(content: string, plain: boolean, tag: string | undefined): unknown {
    if (tag === undefined)
      return plain ? this.schema.resolveImplicitScalarTag(content).value : content;
    const name = this.expand(tag);
    const known = this.schema.lookupScalarTag(name);
    const value = known ? known.resolve(content, true, name) : content;
    return value === NOT_RESOLVED ? content : value;
  }

  /** Whether a tag is none of the core schema's. */
  isCustom(tag: string): boolean {
    return !CORE_TAGS.has(this.expand(tag));
  }

  private expand(tag: string): string {
    if (tag.startsWith("!<")) return tag.slice(2, -1);
    const handle = tag.slice(0, tag.lastIndexOf("!") + 1);
    return (this.prefixes.get(handle) ?? handle) + tag.slice(handle.length);
  }
}
