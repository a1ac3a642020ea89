// Loaded into each server of editor.bench.js. It takes out the debounce, and tells what the process uses.
const debounce = Number(process.env.DEBOUNCE_MS);
const { setTimeout } = globalThis;
globalThis.setTimeout = (callback, delay, ...args) =>
  setTimeout(callback, delay === debounce ? 0 : delay, ...args);

process.on("message", (what) => {
  if (what === "heap") globalThis.gc();
  const { user, system } = process.cpuUsage();
  process.send(what === "heap" ? process.memoryUsage().heapUsed : (user + system) * 1e3);
});
