import type { Notice } from "./notices.js";

/** A count with its noun: `1 issue`, `2 issues`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Counts issues for a summary. */
export class Tally {
  issues = 0;
  safe = 0;
  unsafe = 0;

  add(notices: readonly Notice[]): void {
    const issues = notices.map(({ issue }) => issue);
    this.issues += issues.length;
    this.safe += issues.filter(({ fix, safe }) => fix && safe).length;
    this.unsafe += issues.filter(({ fix, safe }) => fix && !safe).length;
  }
}
