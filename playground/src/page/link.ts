// The state lives in the address's fragment, which a browser never sends to a server.
import { type Format, FORMATS, MAX_TEXT, type State } from "../protocol.js";

const MAX_LINK = 200_000;

/** The fragment that restores a state; none if it would be too long for an address. */
export function fragmentOf(state: State): string | undefined {
  const fragment = `#${new URLSearchParams({ ...state, unsafe: String(state.unsafe) })}`;
  return fragment.length > MAX_LINK ? undefined : fragment;
}

/** What a fragment holds, over a state for whatever it lacks. */
export function stateOf(fragment: string, base: State): State {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = (name: "path" | "data" | "value" | "schema" | "config"): string =>
    fields.get(name) ?? base[name];
  const format = (name: "dataFormat" | "configFormat"): Format | "auto" =>
    (Object.keys(FORMATS) as Format[]).find((known) => known === fields.get(name)) ?? "auto";
  return {
    mode: fields.get("mode") === "repair" ? "repair" : "explore",
    edit: (["set", "delete"] as const).find((edit) => edit === fields.get("edit")) ?? "none",
    unsafe: fields.get("unsafe") === "true",
    path: text("path"),
    data: text("data"),
    dataFormat: format("dataFormat"),
    value: text("value").slice(0, MAX_TEXT),
    schema: text("schema"),
    config: text("config"),
    configFormat: format("configFormat"),
  };
}
