// A user's text enters the page only through these, as text nodes and never as markup.

/** An element of index.html. */
export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** A new element. */
export function element(
  tag: string,
  className: string,
  ...children: (Node | string)[]
): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Replaces what an element holds. */
export function fill(id: string, ...children: (Node | string)[]): void {
  byId(id).replaceChildren(...children.filter((child) => child !== ""));
}

/** A row of a list that acts when chosen. */
export function row(onChoose: () => void, ...children: (Node | string)[]): HTMLElement {
  const button = element("button", "", ...children);
  button.onclick = onChoose;
  return element("li", "", button);
}

const LINE_CLASSES: Record<string, string> = { "+": "added", "-": "removed", "@": "hunk" };

/** Shows the lines of a diff. */
export function fillDiff(id: string, lines: readonly string[]): void {
  fill(id, ...lines.map((line) => element("span", LINE_CLASSES[line[0]!] ?? "", line)));
}
