// The marks that open and close a string in JSON or TOML, rightly or not.

/** By the mark that opens a string, those that may close it. */
export const CLOSERS: Record<string, string> = {
  '"': '"”“',
  "'": "'’",
  "“": '”“"',
  "”": '”"',
  "„": '“”"',
  "‘": "’'",
};

/** Whether a character opens a string. */
export const isQuote = (character: string): boolean => Object.hasOwn(CLOSERS, character);
