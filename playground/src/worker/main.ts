// All work on a user's text happens here, where the page can stop it.
import { addRegExpFunctions } from "../../../src/entries/regexp.js";
import type { Answer, Request } from "../protocol.js";
import { explore, pathAt } from "./explore.js";
import { repairConfig } from "./repair.js";
import { openText } from "./texts.js";

addRegExpFunctions();

async function answer({ state, cursor }: Request): Promise<Answer> {
  if (state.mode === "repair") return { repaired: await repairConfig(state) };
  const { document, problem } = openText(state.data);
  const cursorPath = document && cursor !== undefined ? pathAt(document, cursor) : undefined;
  const explored = explore(state, document);
  explored.problems.data = problem;
  return { explored, cursorPath };
}

// `reportError` reaches the page's error handler, which a rejected promise would not.
onmessage = ({ data }: MessageEvent<Request>) =>
  answer(data).then((reply) => postMessage(reply), reportError);
