import { type Format, FORMATS, MAX_TEXT, type State } from "../protocol.js";
import { byId, fill } from "./dom.js";
import { Editor, type EditorOptions } from "./editor.js";
import { Engine } from "./engine.js";
import { EXAMPLES, START } from "./examples.js";
import { fragmentOf, stateOf } from "./link.js";
import { showExplored, showRepaired, type Editors } from "./results.js";

const MODES = ["explore", "repair"] as const;
const value = byId<HTMLInputElement>("value");
const unsafe = byId<HTMLInputElement>("unsafe");
const edits = [...document.querySelectorAll<HTMLInputElement>("[name=edit]")];
const examples = byId<HTMLSelectElement>("examples");
const formats = {
  data: byId<HTMLSelectElement>("data-format"),
  config: byId<HTMLSelectElement>("config-format"),
};

let mode: State["mode"] = START.mode;
let cursor: number | undefined;
let linkTimer: number | undefined;

const notify = (message: string): void => fill("notice", message);
const settle = (): void => document.body.removeAttribute("aria-busy");

const engine = new Engine(
  (answer) => {
    for (const [name, format] of Object.entries(answer.formats))
      showFormat(name as keyof Editors, format);
    if ("repaired" in answer) showRepaired(answer.repaired, editors);
    else showExplored(answer.explored, answer.cursorPath, editors);
    settle();
  },
  (message) => {
    notify(message);
    for (const id of ["matches", "edit-diff", "summary", "issues", "repair-diff", "fix-file"])
      fill(id);
    settle();
  },
);

function editor(id: string, options: Partial<EditorOptions> & { label: string }): Editor {
  const onTooLong = (): void =>
    notify(`That text was left out: an editor takes at most ${MAX_TEXT} characters.`);
  return new Editor(byId(id), { onChange: changed, onTooLong, ...options });
}

const editors: Editors = {
  path: editor("path", { label: "Path", isLine: true }),
  data: editor("data", {
    label: "Data",
    onCursor(offset) {
      cursor = offset;
      refresh();
    },
  }),
  schema: editor("schema", { label: "Schema" }),
  config: editor("config", { label: "Config" }),
};

function showFormat(name: keyof Editors, format: Format): void {
  editors[name].highlightAs(format);
  const select = name === "data" || name === "config" ? formats[name] : undefined;
  if (select)
    select.options[0]!.text = select.value === "auto" ? `Auto: ${FORMATS[format]}` : "Auto";
}

function current(): State {
  return {
    mode,
    path: editors.path.text,
    data: editors.data.text,
    dataFormat: formats.data.value as State["dataFormat"],
    edit: (edits.find((input) => input.checked)?.value ?? "none") as State["edit"],
    value: value.value,
    schema: editors.schema.text,
    config: editors.config.text,
    configFormat: formats.config.value as State["configFormat"],
    unsafe: unsafe.checked,
  };
}

function refresh(): void {
  document.body.setAttribute("aria-busy", "true");
  engine.ask({ state: current(), cursor });
}

/** Puts the state in the address, and says whether it fits. */
function saveLink(): boolean {
  const fragment = fragmentOf(current());
  history.replaceState(null, "", fragment ?? location.pathname);
  return fragment !== undefined;
}

function changed(): void {
  // The page is no longer the example, which can then be chosen again.
  examples.selectedIndex = 0;
  notify("");
  refresh();
  // Browsers limit how often a page may change its address.
  clearTimeout(linkTimer);
  linkTimer = setTimeout(saveLink, 300);
}

function setMode(next: State["mode"]): void {
  mode = next;
  for (const name of MODES) {
    byId(name).hidden = name !== mode;
    byId(`tab-${name}`).setAttribute("aria-selected", String(name === mode));
    byId(`tab-${name}`).tabIndex = name === mode ? 0 : -1;
  }
  changed();
}

function load(state: State): void {
  cursor = undefined;
  for (const input of edits) input.checked = input.value === state.edit;
  value.value = state.value;
  unsafe.checked = state.unsafe;
  formats.data.value = state.dataFormat;
  formats.config.value = state.configFormat;
  const names = Object.keys(editors) as (keyof Editors)[];
  setMode(state.mode);
  // The longest last, so that the notice of one that is refused stays.
  for (const name of names.sort((a, b) => state[a].length - state[b].length))
    editors[name].text = state[name];
}

async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`The ${what} is copied.`);
  } catch {
    notify(`The browser did not allow copying. Select the ${what} and copy it.`);
  }
}

for (const [index, name] of MODES.entries()) {
  byId(`tab-${name}`).onclick = () => setMode(name);
  byId(`tab-${name}`).onkeydown = ({ key }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    setMode(MODES[1 - index]!);
    byId(`tab-${mode}`).focus();
  };
}
for (const select of Object.values(formats))
  select.append(...Object.entries(FORMATS).map(([name, label]) => new Option(label, name)));
for (const input of [...edits, unsafe, ...Object.values(formats)]) input.onchange = changed;
value.oninput = () => {
  edits.find((input) => input.value === "set")!.checked = true;
  changed();
};
examples.append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
examples.onchange = () => {
  const title = examples.value;
  load({ ...current(), ...EXAMPLES[title] });
  examples.value = title;
};

byId("copy-link").onclick = () =>
  saveLink() ? copy(location.href, "link") : notify("There is too much text to fit in a link.");
byId("copy-fixes").onclick = () => copy(byId("fix-file").textContent, "fix file");
byId("theme").onclick = () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
};

onhashchange = () => load(stateOf(location.hash, START));
load(stateOf(location.hash, START));
