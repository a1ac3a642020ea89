// All work on a user's text happens here, where the page can stop it.
import type { Answer, Request } from "../protocol.js";
import { explore, pathAt } from "./explore.js";
import { mend } from "./repair.js";
import { open } from "./texts.js";

function answer({ state, cursor }: Request): Answer {
  if (state.mode === "repair") return { repaired: mend(state) };
  const { document, problem } = open(state.data);
  const cursorPath = document && cursor !== undefined ? pathAt(document, cursor) : undefined;
  const explored = explore(state, document);
  explored.problems.data = problem;
  return { explored, cursorPath };
}

onmessage = ({ data }: MessageEvent<Request>) => postMessage(answer(data));
