// Sets up a worker of `mocha --parallel` for measuring coverage.
if (process.env.MOCHA_WORKER_ID !== undefined) {
  // The processes that a test starts run the build or another tool, and measuring only slows them.
  delete process.env.NODE_V8_COVERAGE;
  // Mocha gives a worker one second to end, and writing its coverage may take longer.
  process.on("SIGTERM", () => process.exit());
}
