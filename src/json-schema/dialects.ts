/** The drafts, by year, so that they can be compared. Draft 06 is read as 07, which only adds to it. */
export const Draft = { v4: 2013, v7: 2018, v2019: 2019, v2020: 2020 } as const;
export type Draft = (typeof Draft)[keyof typeof Draft];

/** How a schema's keywords are read: its draft, less the vocabularies that it goes without. */
export interface Dialect {
  readonly draft: Draft;
  /** The names of the vocabularies in use, where a custom meta-schema lists them. */
  readonly vocabularies?: ReadonlySet<string>;
}

/** Tried in turn on a schema that names no draft. Each takes old forms that those before it refuse. */
export const GUESSES: readonly Dialect[] = [Draft.v2020, Draft.v2019, Draft.v7, Draft.v4].map(
  (draft) => ({ draft }),
);

const DRAFTS: Readonly<Record<string, Draft>> = {
  "04": Draft.v4,
  "06": Draft.v7,
  "07": Draft.v7,
  "2019-09": Draft.v2019,
  "2020-12": Draft.v2020,
};

/** The draft that a `$schema` names, however its URI is spelt. */
export function draftOf(uri: unknown): Draft | undefined {
  const name = /json-schema\.org\/draft[-/](0[467]|2019-09|2020-12)\//.exec(String(uri))?.[1];
  return name === undefined ? undefined : DRAFTS[name];
}

/** Whether a `$schema` names a draft before 04. */
export function isObsoleteDraft(uri: unknown): boolean {
  return /json-schema\.org\/draft-0[0-3]\//.test(String(uri));
}

const STANDARD_VOCABULARY = /^https:\/\/json-schema\.org\/draft\/[\d-]+\/vocab\/(.+)$/;

/** The dialect that a custom meta-schema describes. `warn` hears of vocabularies that we lack. */
export function dialectOfMetaSchema(
  metaSchema: unknown,
  warn: (message: string) => void,
): Dialect | undefined {
  const { $schema, $vocabulary } = Object(metaSchema) as Record<string, unknown>;
  const draft = draftOf($schema);
  if (!draft || !$vocabulary) return draft && { draft };
  const vocabularies = new Set<string>();
  for (const [uri, isRequired] of Object.entries($vocabulary)) {
    const name = STANDARD_VOCABULARY.exec(uri)?.[1];
    if (name) vocabularies.add(name);
    else if (isRequired) warn(`the vocabulary ${uri} is unknown, so its keywords are not checked`);
  }
  // Before 2020-12, the `unevaluated` keywords belonged to the applicators.
  if (draft < Draft.v2020 && vocabularies.has("applicator")) vocabularies.add("unevaluated");
  return { draft, vocabularies };
}
