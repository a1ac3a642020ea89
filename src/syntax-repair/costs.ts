// Every weight of syntax repair. Among the readings of a fault, the one with the least cost wins.
// `spec/syntax-repair/costs.spec.ts` has, for each weight, a text whose result depends on it.

/** The cost of the commonest slip of one character. A new correction starts with this. */
export const USUAL = 1;

/** The corrections that are likelier or less likely than `USUAL`. Each example is an input. */
export const COST = {
  /** `a: “b”` */
  typographicQuotes: 0.5,
  /** `a: "b", "c"`, put in brackets. */
  missingOpener: 0.7,
  /** `a: "b" or "c"`, put in quotes as a whole. */
  quotedPair: 0.8,
  /** `a: "b" c`, put in quotes as a whole. */
  textAfterQuote: 1.1,
  /** `a: "b'`, closed after the other quote. */
  keptWrongQuote: 1.2,
  /** `a: [b] c`, put in quotes. */
  bracketsAsText: 1.5,

  /** `- Part 1: Intro: a.md`, with quotes around all but the last word. */
  keyWithColon: 0.8,

  /** `a:b` and `-a` */
  missingSpace: 0.9,
  /** `--flag`, read as an element. */
  flagAsElement: 1.2,
  /** `two words` above a deeper entry, read as its key. */
  phraseAsParent: 1.05,
  /** `two words` anywhere else, read as a key. */
  phraseAsKey: 1.5,
  /** `a b c`, read as `a: b c`. */
  colonBeforeWords: 1.2,

  /** Prose right below a comment, read as part of it. */
  wrappedComment: 1.6,

  /** `a: 1  b: 2`, where the gap is as wide as the indentation. */
  joinedLine: 0.5,
  /** An entry between a key and its entries, which is moved above that key. */
  misplacedLine: 1.5,
  /** `a: 1 b: 2`, where other lines have `b` there. */
  joinedSibling: 1.2,
  /** `a: a: b` */
  doubledKey: 0.8,
  /** `a: b: c`, read as two keys. */
  secondKey: 1.3,
  /** `a: Note: some words`, read as two keys. */
  secondKeyInProse: 1.6,

  /** A line at the column of an element's keys, read as the next element. */
  missingDash: 1.25,
  /** The same for a line at the column of the dashes, which has lost its indentation too. */
  missingDashAndIndent: 1.5,
  /** `- b: 2` among the keys of a map. */
  strayDash: 1.6,
  /** `- a` above keys in line with `a`, which are put under it. */
  elementAsParent: 1.6,
  /** One character, which is removed. */
  strayMark: 1.41,
  /** The value of a key that also has a block below it, which is removed. */
  strayValue: 1.7,
  /** Text at the left margin that is no entry, which is made a comment. */
  foreignLines: 1.9,
  /** A word on a line of its own, which is removed. */
  strayWord: 2.1,

  /** A tab in one line or block, where others stay. */
  localTab: 1.1,
  /** Tabs at a width that leaves a line of a block scalar out of line with the one above. */
  unalignedTab: 1.2,
  /** A tab that is removed, and not replaced. */
  strayTab: 1.5,

  /** A duplicated key that has the same value twice. */
  copiedKey: 0.8,
  /** A duplicated key that is empty once. */
  emptyDuplicate: 1.1,
  /** A duplicated key whose two maps are merged. */
  mergedMaps: 1.1,
  /** A duplicated key whose two lists are joined. */
  joinedLists: 1.2,
  /** A new element that starts at the duplicated key, where that is not the first key of this one. */
  dashAtRepeat: 1.25,
  /** A new element that starts at some key between the two. */
  dashBeforeRepeat: 1.35,
};

/** What is added to a cost, for what a correction does or what its result looks like. */
export const EXTRA = {
  /** Each issue of the schema, and each duplicated key. */
  issue: 3,
  /** Each issue whose fix is safe or moves nothing, in place of `issue`. */
  slightIssue: 0.75,
  /** Each key near the fault that the schema lets pass, among those that it declares. */
  undeclaredKey: 1,
  /** Each further way in which the elements of one list start. */
  oddElement: 0.4,
  /** Each block whose indentation is not the file's habit. An odd width counts twice. */
  unusualIndent: 0.15,
  /** Each key or dash with nothing after it. */
  emptyValue: 0.15,
  /** Each key that no other map in such a place has. */
  newKey: 0.1,
  /** Each further depth at which a key stands. */
  otherDepth: 0.1,
  /** Each plain value of several lines that starts below its key. */
  wrappedText: 0.5,

  /** Each doubling of the distance that a block is moved. */
  distance: 0.3,
  /** Each doubling of the lines that are moved. */
  movedLines: 0.01,

  /** A line joins a value of a word or two, which nobody wraps. */
  joinsShortValue: 1.2,
  /** A line joins the prose of an element, though it may be the next element. */
  joinsElement: 0.5,
  /** The header of a block scalar moves left, so that the line below becomes its text. */
  capturesText: 0.2,
  /** Lines of text move, and those below that are deeper, or in line with them, stay. */
  tearsText: 0.2,
  /** A key amid the dashes of a list moves back beside the key of that list. */
  nextList: -0.6,
  /** Any other key there does so, though no blank line parts it from the element above. */
  leavesElement: 0.15,
  /** Each line that looks like an entry, and becomes text of a block scalar. */
  swallowedEntry: 0.6,
  /** The same for the line that was itself out of place. */
  swallowedOwnLine: 0.35,
  /** A dash that stands too far right moves back, where that explains a duplicated key. */
  sunkenDash: -0.3,
  /** The same where its element starts with the same key as the one above. */
  sunkenHead: -1,
};

/** The differences and bounds that the choice goes by. */
export const MARGIN = {
  /** Scores this close are a tie. */
  tie: 0.08,
  /** A reading that costs at most this much more than the best is possible too, so the best is unsafe. */
  possible: 0.4,
  /** Beside a reading that is only shown, so are the next ones that score at most this much more. */
  shown: 3,
  /** Text that parses gets only corrections that cost less, or any prose would be made a key. */
  slip: 1.1,
};
