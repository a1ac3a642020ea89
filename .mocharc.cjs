const { availableParallelism } = require("node:os");

module.exports = {
  // Tests run much code a few times each, so the optimizer's inlining costs far more than it gains.
  "node-option": ["import=tsx/esm", "no-turbo-inlining"],
  require: ["./spec/network-guard.js", "./spec/own-coverage.js"],
  reporter: "dot",
  timeout: 60_000,
  "forbid-only": true,
  // For --parallel. Each worker loads the source anew, so more of them gain little.
  jobs: Math.min(availableParallelism(), 4),
};
