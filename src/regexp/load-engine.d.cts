/** Loads re2js on the first call. */
declare function loadEngine(): typeof import("re2js", { with: { "resolution-mode": "import" } });
export = loadEngine;
