// No standard call tells a proxy from its target, so these look for the marker properties of libraries.
import type { Members } from "./read.js";

/** Whether MobX keeps the container's values. It discards the accessor of a deleted key. */
export function isMobxObservable(target: object): boolean {
  const symbols = Object.getOwnPropertySymbols(target);
  return symbols.some(({ description }) => description === "mobx administration");
}

/** Whether watchers see each change to the container, even one that is taken back at once. */
export function isWatched(target: object): boolean {
  return (target as Members).__v_isReactive === true || isMobxObservable(target);
}

/** Whether the value is an Immer draft, which cannot be read once its recipe has ended. */
export function isImmerDraft(value: unknown): boolean {
  return Boolean((value as Record<symbol, unknown> | undefined)?.[Symbol.for("immer-state")]);
}
