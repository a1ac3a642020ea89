import { printable } from "../../errors.js";
import type { Colors } from "./channel.js";

const TOKEN = /("(?:[^"\\]+|\\.)*")(:)?|[\w.+-]+/g;

/** Longer text is not worth colouring, and could overflow the pattern's stack. */
const MAX_COLORED = 1_000_000;

/** JSON text to show: the controls that JSON allows raw are escaped, and on a terminal it is coloured. */
export function showJson(json: string, colors: Colors): string {
  const safe = json.replace(/[^\n]+/g, printable);
  if (!colors.isColorSupported || safe.length > MAX_COLORED) return safe;
  return safe.replace(TOKEN, (token, string?: string, colon?: string) => {
    if (colon) return colors.blue(string) + colon;
    return string ? colors.green(token) : colors.yellow(token);
  });
}
