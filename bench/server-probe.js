// Loaded into each server of editor.bench.js. It takes out the debounce, and tells what the process uses.
import { getHeapCodeStatistics } from "node:v8";

const debounce = Number(process.env.DEBOUNCE_MS);
const { setTimeout } = globalThis;
globalThis.setTimeout = (callback, delay, ...args) =>
  setTimeout(callback, delay === debounce ? 0 : delay, ...args);

const PROBES = {
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) * 1e3;
  },
  /** The engine goes on compiling for thousands of changes, so its code is counted apart. */
  heap() {
    globalThis.gc();
    const { code_and_metadata_size, bytecode_and_metadata_size } = getHeapCodeStatistics();
    const code = code_and_metadata_size + bytecode_and_metadata_size;
    return { code, data: process.memoryUsage().heapUsed - code };
  },
};

process.on("message", (what) => process.send(PROBES[what]()));
