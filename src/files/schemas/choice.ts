/** A schema, and why it was chosen. */
export interface SchemaChoice {
  readonly source: "flag" | "built-in" | "file" | "config" | "catalog";
  /** A path or a URL, as it was written; `null` where checking is turned off. */
  readonly name: string | null;
  /** The file at whose folder a path starts. */
  readonly base: string;
  /** The reason, in words. */
  readonly reason: string;
  /** Why this may be the wrong schema. The fixes of such a schema are never made. */
  readonly doubt?: string;
  /** Set where the doubt is so strong that the schema's issues would mean nothing. */
  readonly isUnusable?: boolean;
  /** Why the document gives no name to the config's entry, whose text `name` then is. */
  readonly problem?: string;
  /** Set where a catalog gives the schema to this very file name, which is no common word. */
  readonly isByName?: boolean;
}
