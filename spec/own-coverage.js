// Only the workers that run the tests measure coverage. The processes that a test starts run the
// build or another tool, and measuring would only make them and the report slow.
if (process.env.MOCHA_WORKER_ID !== undefined) delete process.env.NODE_V8_COVERAGE;
