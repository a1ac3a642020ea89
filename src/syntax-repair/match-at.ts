/** As much of the rest of a line as is examined. */
export const REST_OF_LINE = /[^\r\n]{0,10000}/y;

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}
