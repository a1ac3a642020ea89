// Paths as they are typed on a command line.
import { didYouMean, excerpt } from "../errors.js";
import { keyText } from "../lexer/quoting.js";
import { Path } from "../path/path.js";
import { CommandError } from "./failure.js";

/** Parses a path. One that begins with a literal would never look at the file, so it is refused. */
export function pathArgument(text: string): Path {
  const path = Path.parse(text);
  const [head] = path.nodes;
  if (head?.kind !== "literal") return path;
  const meant = Path.parse(keyText(head.value, true) + String(path).slice(String(head).length));
  const hint = didYouMean(String(meant));
  throw new CommandError(`${excerpt(String(head))} is a literal, not a place in the file; ${hint}`);
}

/** Parses the path of an edit. An unset shell variable must not stand for the whole file. */
export function placeArgument(text: string): Path {
  const path = pathArgument(text);
  if (path.nodes.length > 0) return path;
  throw new CommandError("the path is empty; name a place inside the file");
}
