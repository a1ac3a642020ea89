// All work on a user's text happens here, where the page can stop it.
import { addRegExpFunctions } from "../../../src/entries/regexp.js";
import type { Answer, Request } from "../protocol.js";
import { documentsOf, formatOf } from "./documents.js";
import { explore, pathAtCursor } from "./explore.js";
import { repairConfig } from "./repair.js";

addRegExpFunctions();

async function answer({ state, cursor }: Request): Promise<Answer> {
  if (state.mode === "repair") {
    const [schema, config] = [formatOf(state.schema), formatOf(state.config, state.configFormat)];
    return { formats: { schema, config }, repaired: await repairConfig(state, schema, config) };
  }
  const format = formatOf(state.data, state.dataFormat);
  const data = await documentsOf(state.data, format);
  const cursorPath = cursor === undefined ? undefined : pathAtCursor(data, cursor);
  return { formats: { data: format }, explored: explore(state, data), cursorPath };
}

// `reportError` reaches the page's error handler, which a rejected promise would not.
onmessage = ({ data }: MessageEvent<Request>) =>
  answer(data).then((reply) => postMessage(reply), reportError);
