// Says what a rule matches in its project, as `check . --rule` would count it.
import { keysText } from "../../lexer/quoting.js";
import { pathLabel } from "../../errors.js";
import { Checkers } from "../../files/check/checkers.js";
import { documentsIn } from "../../files/read/input-document.js";
import { keysOf } from "../../rules/document-set.js";
import { Candidates } from "../checking/candidates.js";
import { Count } from "../checking/match-counts.js";
import { Sources } from "../checking/sources.js";
import { readChunks } from "../input/read.js";
import { inputWith } from "./examine-buffer.js";
import { Dropped, type Pace } from "./pace.js";
import { loggingSession, type Project } from "./project.js";
import { WatchedDisk } from "./watched-disk.js";

/** The most matches that are listed, and the most files that are read. */
const MAX_LISTED = 10;
const MAX_FILES = 2000;

/** What a rule matches: in a sentence, and the first places. */
export interface RuleMatches {
  readonly words: string;
  readonly places: readonly string[];
}

/** Returns the matches of the rule with an id, even if that is off. Open texts stand in for their files. */
export async function ruleMatches(
  { folder, context }: Project,
  id: string,
  pace: Pace,
): Promise<RuleMatches> {
  const options = { ...context.options, rule: [id], ref: [], schema: undefined };
  const [session, { disk }] = [loggingSession(context), new WatchedDisk(folder, context.buffers)];
  const sources = await Sources.open(session, options, [], disk);
  const checkers = await Checkers.load(sources.files, sources, options, context.log);
  const candidates = await Candidates.open(session, sources, checkers, options);
  const files = (await candidates.inFolder(checkers.rules!.sets.folder)).filter(
    (file) => checkers.rules!.rulesFor(file).length > 0,
  );
  const [count, places] = [new Count(sources.config!.rules[0]!), [] as string[]];
  for (const file of files.slice(0, MAX_FILES)) {
    try {
      const input = inputWith(file, disk.read(file));
      for await (const { pieces } of readChunks(input, { doc: "all", mendsSyntax: true })) {
        for (const doc of documentsIn(pieces)) {
          await pace();
          const matches = doc.error ? [] : count.add(doc);
          for (const keys of matches.slice(0, MAX_LISTED - places.length).map(keysOf))
            places.push(`${doc.locate(keys)}: ${pathLabel(keysText(keys))}`);
        }
      }
    } catch (error) {
      if (error instanceof Dropped) throw error;
      session.report(error, file);
    }
  }
  const limit = files.length > MAX_FILES ? `, of the first ${MAX_FILES} that it is for` : "";
  return {
    words: `The rule ${id} ${count.words()}${limit}.`,
    places: count.places > places.length ? [...places, "…"] : places,
  };
}
