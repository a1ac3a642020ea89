import type { Format, FormatName } from "./format.js";

/** Loads the code of one format, and of no other. */
export async function loadFormat(name: FormatName): Promise<Format> {
  if (name === "yaml") return (await import("./yaml/format.js")).yaml;
  return (await import("./json/format.js")).json;
}
